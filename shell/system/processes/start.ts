/** The entry points of the process engine, which start a command as a job or in place of this process. */
import { Errno } from "../../../posix/errno.ts";
import { prepareForExec, terminate } from "../exit.ts";
import { flushAllPorts } from "../files/standard-ports.ts";
import { expectChildren } from "./children.ts";
import type { Command, Form, Program, SchemeStage } from "./command.ts";
import { codeOf, redirectionError, startError } from "./failure.ts";
import { commandHooks } from "./hooks.ts";
import { scopesFor } from "./job-scopes.ts";
import { endJobs, Job } from "./job.ts";
import { Plan, type PlannedStage } from "./plan.ts";
import { forEffect, rehearseExec } from "./rehearsal.ts";
import { becomeStage, complain, hostStage, startFailure, startStage } from "./stage.ts";

export interface StartOptions {
  /**
   * If set, a command that cannot start prints the reason on its standard error and gets a status, and nothing is
   * raised.
   */
  readonly lenient?: boolean;
  /** Whether the script goes on while it runs. */
  readonly background?: boolean;
  /** The stages whose pids the script is told, and that it may wait for. */
  readonly visible?: "last" | "all";
  /** Whether those stay zombies until they are waited for, so that their pids are safe to use until then. */
  readonly reapedLate?: boolean;
  readonly ownGroup?: boolean;
  /** Signals that the children are to start out ignoring. */
  readonly ignoredSignals?: readonly number[];
  /** For an interactive shell: the job gets a group, the keyboard's signals, and `terminal` if it is given. */
  readonly jobControl?: { readonly terminal?: number };
}

export function startJob(command: Command, options: StartOptions = {}): Job {
  command = forEffect(command);
  prepare(command);
  return launch(command, planFor(command, options.lenient ?? false, false), options);
}

/** Starts a job and waits for it. */
export function runJob(command: Command, options?: StartOptions): Job {
  const job = startJob(command, options);
  job.wait();
  return job;
}

/** Makes this process the command's last stage. If that cannot start it raises, or if `lenient`, says so and exits. */
export function execCommand(command: Command, lenient = false): never {
  rehearseExec(command);
  prepare(command);
  const plan = planFor(command, false, true);
  if (plan.feeds.size + plan.drains.size > 0 || command.timeoutMs !== undefined)
    return standInFor(command, plan);
  prepareForExec();
  const last = plan.stages.pop()!;
  for (const planned of plan.stages) {
    const placement = { group: undefined, terminal: undefined, jobControl: false, visible: false };
    const { child, failure } = startStage(runnable(planned), planned, placement);
    if (failure !== undefined) complain(failure, planned);
    child.watch();
  }
  const failure = becomeStage(runnable(last), last);
  plan.closeChildEnds();
  if (!lenient) throw startError(command, lastProgram(last.form).argv, failure);
  complain(failure);
  return terminate({ code: failure.code });
}

function prepare(command: Command): void {
  commandHooks.announce?.(command);
  flushAllPorts();
  expectChildren();
}

function planFor(command: Command, lenient: boolean, mayBlock: boolean): Plan {
  try {
    return new Plan(command.form, mayBlock);
  } catch (error) {
    if (!(error instanceof Errno)) throw error;
    if (!lenient) throw redirectionError(command, lastProgram(command.form).argv, error);
    return new Plan(hostStage(() => giveUp(error)));
  }
}

function giveUp(error: Errno): never {
  complain(startFailure(error, "descriptors"));
  return terminate({ code: 1 });
}

function launch(command: Command, plan: Plan, options: StartOptions): Job {
  const job = new Job(command, [...plan.feeds.values()], [...plan.drains.values()]);
  for (const [fd, tap] of plan.keepers) job.captures.set(fd, () => tap.tail);
  const scopes = scopesFor(options.background ?? false);
  const jobControl = options.jobControl !== undefined;
  const grouped = options.ownGroup || jobControl || command.timeoutMs !== undefined || scopes.length > 0;
  try {
    for (const planned of plan.stages) {
      const isLast = planned === plan.stages.at(-1);
      const group = grouped ? (job.group ?? 0) : undefined;
      const visible = options.visible === "all" || (isLast && options.visible === "last");
      const placement = {
        group,
        terminal: options.jobControl?.terminal,
        jobControl,
        visible,
        ignoredSignals: options.ignoredSignals,
      };
      const { child, failure } = startStage(runnable(planned), planned, placement);
      const { argv, remote } = lastProgram(planned.form);
      job.add({ argv, ok: planned.ok, child, failure, remote });
      if (grouped && failure === undefined) job.group ??= child.pid;
      if (failure !== undefined && options.lenient) complain(failure, planned);
      if (!(visible && options.reapedLate)) child.watch();
    }
  } catch (error) {
    // The system is out of processes or memory.
    plan.closeChildEnds();
    endJobs([job]);
    throw error;
  }
  plan.closeChildEnds();
  for (const scope of scopes) scope.add(job);
  job.begin();
  return job;
}

function runnable({ form }: PlannedStage): Program | SchemeStage {
  if (form.kind === "program") return commandHooks.replace?.(form) ?? form;
  if (form.kind === "scheme") return form;
  return hostStage(() => {
    try {
      return standInFor({ form }, new Plan(form, true));
    } catch (error) {
      if (error instanceof Errno) giveUp(error);
      throw error;
    }
  });
}

/** Runs a job that this process cannot simply become, and then ends as the job did. */
function standInFor(command: Command, plan: Plan): never {
  const job = launch(command, plan, { lenient: true });
  job.wait();
  const code = codeOf(job);
  return terminate(
    job.stages.some(({ child }) => child.status === code - 128) && code > 128
      ? { signal: code - 128 }
      : { code },
  );
}

/** The program that names the form in reports. */
function lastProgram(form: Form): Program {
  if (form.kind === "scope") return lastProgram(form.form);
  if (form.kind === "pipeline") return lastProgram(form.stages.at(-1)!);
  return form.kind === "program" ? form : { kind: "program", argv: form.argv ?? ["begin"] };
}
