/** Starting one stage: a program by `spawn`, Scheme code by a fork, or either in place of this process. */
import { environ, setEnviron } from "../../../posix/environment.ts";
import { ENOENT, ENOTDIR, Errno, strerror, unlessFailing } from "../../../posix/errno.ts";
import { chdir } from "../../../posix/files.ts";
import { execvp, getpid, setpgid, spawn, SpawnFailure } from "../../../posix/processes.ts";
import { SIGINT, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU } from "../../../posix/signals.ts";
import { encodeText } from "../../../posix/text.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { variadic, withSignature } from "../../runtime/values/procedures.ts";
import type { Procedure } from "../../runtime/values/values.ts";
import { host } from "../embedded.ts";
import { runAsProcess } from "../exit.ts";
import { dropParentsBuffers, openStandardPorts } from "../files/standard-ports.ts";
import { writeAll } from "../files/transfers.ts";
import { masked } from "../../runtime/printer/masking.ts";
import { Child } from "./children.ts";
import type { Program, SchemeStage, StartFailure } from "./command.ts";
import { forkFlushed, installDescriptors } from "./fork.ts";
import { spawnAsGuest } from "./guest-spawn.ts";
import { releaseAll } from "./held-descriptors.ts";
import type { PlannedStage, Surroundings } from "./plan.ts";
import { quoteWord } from "./quoting.ts";
import { giveTerminal } from "./terminal.ts";
import { forgetSignalHandlers, setSignalAction } from "../signals.ts";

export interface Placement {
  /** The process group to join, or 0 to lead a new one. */
  readonly group: number | undefined;
  /** A terminal to hand to that group. */
  readonly terminal: number | undefined;
  /** Whether the shell ignores the keyboard's signals for its own sake only, as an interactive one does. */
  readonly jobControl: boolean;
  readonly visible: boolean;
  readonly ignoredSignals?: readonly number[];
}

type Step = SpawnFailure["step"];

const JOB_CONTROL_SIGNALS = [SIGINT, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU];

/** A program that could not start counts as a child that has exited, with the code that a shell's would. */
export function startStage(
  form: Program | SchemeStage,
  planned: PlannedStage,
  placement: Placement,
): { child: Child; failure?: StartFailure } {
  if (form.kind === "scheme")
    return { child: new Child(forkStage(form.thunk, planned, placement), placement.visible) };
  try {
    const pid = (host.embeds ? spawnAsGuest : spawn)(form.file ?? form.argv[0], form.argv, {
      actions: planned.actions,
      environment: environmentOf(planned),
      directory: planned.directory,
      group: placement.group,
      terminal: placement.terminal,
      defaultSignals: signalsToReset(placement),
      ignoredSignals: placement.ignoredSignals,
    });
    return { child: new Child(pid, placement.visible) };
  } catch (error) {
    if (!(error instanceof SpawnFailure)) throw error;
    const failure = startFailure(error, error.step);
    const child = new Child(error.pid, placement.visible);
    child.note(failure.code << 8);
    return { child, failure };
  }
}

/** Makes this process the stage. Returns only for a program that cannot start. */
export function becomeStage(form: Program | SchemeStage, planned: PlannedStage): StartFailure {
  if (form.kind === "scheme") return runStage(form.thunk, planned, () => {});
  let step: Step = "descriptors";
  try {
    installDescriptors(planned.actions);
    step = "directory";
    if (planned.directory !== undefined) chdir(planned.directory);
    step = "exec";
    return execvp(form.file ?? form.argv[0], form.argv, environmentOf(planned));
  } catch (error) {
    if (!(error instanceof Errno)) throw error;
    return startFailure(error, step);
  }
}

/** Says on the stage's own standard error why it could not start, as a forked shell would. */
export function complain({ message }: StartFailure, planned?: PlannedStage): void {
  const fd = planned?.actions.find(([, to]) => to === 2)?.[0] ?? 2;
  const text = encodeText(`limpet: ${masked(message).slice(0, 1000)}\n`);
  attempt(
    () => writeAll(fd, text),
    () => 0,
  );
}

/** A stage that runs TypeScript code. */
export function hostStage(body: Procedure): SchemeStage {
  return { kind: "scheme", thunk: withSignature(body, variadic()) };
}

export function startFailure({ errno, path }: Errno, step: Step): StartFailure {
  const subject = path === undefined ? "" : `${quoteWord(path)}: `;
  if (step === "directory") return { errno, code: 1, message: `cannot enter ${subject}${strerror(errno)}` };
  if (step !== "exec") return { errno, code: 1, message: subject + strerror(errno) };
  if (errno !== ENOENT && errno !== ENOTDIR) return { errno, code: 126, message: subject + strerror(errno) };
  return {
    errno,
    code: 127,
    message: subject + (path?.includes("/") ? strerror(errno) : "command not found"),
  };
}

/**
 * The signals to restore to their defaults in a child. A job with its own group is given the terminal when the
 * kernel stops it for using the terminal, and the kernel does that only if SIGTTIN and SIGTTOU are not ignored.
 */
function signalsToReset({ jobControl, group }: Placement): number[] | undefined {
  return jobControl ? JOB_CONTROL_SIGNALS : group === undefined ? undefined : [SIGTTIN, SIGTTOU];
}

function forkStage(thunk: Procedure, planned: PlannedStage, placement: Placement): number {
  const { group, terminal } = placement;
  const pid = forkFlushed();
  if (pid === 0) {
    runStage(thunk, planned, () => {
      if (group !== undefined) setpgid(0, group);
      if (terminal !== undefined) giveTerminal(terminal, group || getpid());
      for (const signal of signalsToReset(placement) ?? [])
        setSignalAction(signal, { handler: "default", flags: 0 });
      for (const signal of placement.ignoredSignals ?? [])
        setSignalAction(signal, { handler: "ignore", flags: 0 });
    });
  }
  // Parent and child both set the group, so that it exists whichever of them runs first.
  if (group !== undefined) unlessFailing(() => setpgid(pid, group));
  return pid;
}

/** Sets up the stage and runs `thunk`, both inside `runAsProcess`, so that no error reaches the parent's handlers. */
function runStage(thunk: Procedure, planned: PlannedStage, join: () => void): never {
  return runAsProcess((depth) => {
    dropParentsBuffers();
    forgetSignalHandlers();
    join();
    installDescriptors(planned.actions);
    releaseAll();
    openStandardPorts();
    if (planned.directory !== undefined) chdir(planned.directory);
    if (planned.environment !== undefined) setEnviron(environmentOf(planned)!);
    return thunk(depth, 0);
  });
}

function environmentOf({ environment }: Surroundings): string[] | undefined {
  if (environment === undefined) return undefined;
  const entries = environ().filter((entry) => !environment.has(entry.slice(0, entry.indexOf("="))));
  for (const [name, value] of environment) if (value !== undefined) entries.push(`${name}=${value}`);
  return entries;
}
