/**
 * Pipelines, `&` and `coproc`. A fork of limpet is dear, so a stage gets one only as a last resort. A program is started
 * directly. An `echo` or `printf` is run first, into its pipe. Of the other stages, the last runs in this process as a
 * subshell, once the rest have started.
 */
import { O_CLOEXEC, O_RDONLY, open } from "../../../posix/descriptors.ts";
import { encodeText } from "../../../posix/text.ts";
import { writeNow } from "../../../posix/transfer.ts";
import { finish } from "./outcome.ts";
import { dropChannels, keepChannels, StageCommand } from "./stages.ts";
import { arriveAt } from "./tracing.ts";
import { printCommand } from "../grammar/printing.ts";
import type { Command, CommandOf } from "../grammar/tree.ts";
import { codeOf, statusOf } from "../jobs/table.ts";
import { inSubshell, needOwnProcess } from "../processes/subshells.ts";
import type { Run, Shell } from "../shell.ts";
import { assignList, setVariable } from "../state/access.ts";
import { Channel } from "../state/channels.ts";
import { publishEnvironment } from "../state/environment.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { outputOf } from "../words/substitutions.ts";
import { hold, holdPipe } from "../../system/processes/held-descriptors.ts";
import { endJobs, type Job } from "../../system/processes/job.ts";
import { rehearsedCommand } from "../../system/processes/rehearsal.ts";
import { startJob } from "../../system/processes/start.ts";
import * as starting from "../processes/starting.ts";

/** One run of a pipeline. */
class Plumbing {
  /** What must stay open until the children have started. */
  readonly kept: Channel[] = [];
  /** The reading and the writing end of the pipe after each stage but the last. */
  readonly pipes: Channel[][] = [];

  constructor(private readonly shell: Shell) {}

  open(count: number): void {
    publishEnvironment(this.shell);
    while (this.pipes.length < count) {
      const ends = holdPipe().map((fd) => new Channel(fd, true));
      for (const end of ends) end.retain();
      this.kept.push(...ends);
      this.pipes.push(ends);
    }
  }

  connect(index: number): void {
    const { descriptors } = this.shell;
    if (index > 0) descriptors.set(0, this.pipes[index - 1][0]);
    if (index < this.pipes.length) descriptors.set(1, this.pipes[index][1]);
  }

  connected<T>(index: number, body: () => T): T {
    const mark = this.shell.descriptors.changes.length;
    this.connect(index);
    const result = body();
    this.shell.descriptors.restore(mark);
    return result;
  }

  close(): void {
    dropChannels(this.kept);
  }
}

export function compilePipeline(words: WordCompiler, node: CommandOf<"pipeline">): Run {
  const { shell } = words;
  const commands = node.stages.map((stage) => new StageCommand(words, stage));
  return () => {
    if (shell.watched) for (const stage of node.stages) if (stage.kind === "simple") arriveAt(shell, stage);
    const plumbing = new Plumbing(shell);
    let statuses;
    try {
      plumbing.open(commands.length - 1);
      statuses = runStages(shell, node, commands, plumbing);
    } finally {
      plumbing.close();
    }
    shell.line = node.stages.at(-1)!.line;
    shell.command = node.stages.at(-1);
    const failure = shell.options.pipefail ? statuses.findLast((status) => status !== 0) : undefined;
    return finish(shell, failure ?? statuses.at(-1)!, statuses);
  };
}

function runStages(
  shell: Shell,
  node: Command,
  commands: readonly StageCommand[],
  plumbing: Plumbing,
): number[] {
  const { kept, pipes } = plumbing;
  // With job control the whole pipeline must be able to stop, so none of it can be left to the shell.
  const controlled = shell.jobControl !== undefined;
  const lastInShell = shell.options.lastpipe && !controlled;
  const plans = commands.map((command, i) => {
    if (lastInShell && i === pipes.length) return undefined;
    if (i < pipes.length && command.onlyPrints) return printAhead(shell, command, plumbing, i);
    return plumbing.connected(i, () => programOf(shell, command, kept, i));
  });
  const own = controlled ? -1 : plans.lastIndexOf(undefined);
  for (const [i, command] of commands.entries())
    if (i !== own) plans[i] ??= plumbing.connected(i, () => command.asFork(kept, i < pipes.length));
  const stages = plans.filter((plan) => typeof plan === "object");
  let job: Job | undefined;
  if (own < 0) {
    job = starting.runInForeground(shell, starting.together(stages), node, () => plumbing.close());
  } else {
    if (stages.length > 0)
      job = startJob(starting.engineCommand(shell, starting.together(stages)), { lenient: true });
    plans[own] = alongside(job, () => {
      const run = () => {
        if (own < pipes.length) pipes[own][1].giveHeadStart();
        plumbing.connect(own);
        plumbing.close();
        return commands[own].run();
      };
      return lastInShell ? runLastStage(shell, run) : inSubshell(shell, run);
    });
  }
  if (job?.ended === false) return [statusOf(job, false)];
  return plans.map((plan) =>
    typeof plan === "number" ? plan : codeOf(job!.stages[stages.indexOf(plan!)].child.status),
  );
}

/**
 * The program that the stage at `index` comes to, if any. A dry run shows it and gives a stand-in, since the other
 * stages may be the shell's own and must still run.
 */
function programOf(
  shell: Shell,
  command: StageCommand,
  kept: Channel[],
  index: number,
): starting.Stage | undefined {
  const stage = command.asProgram(kept);
  if (stage === undefined) return undefined;
  const describe = () => `${index > 0 ? "| " : ""}${stage.describe()}`;
  if (!rehearsedCommand({ form: stage.form, describe, forValue: shell.forValue })) return stage;
  keepChannels(shell, kept);
  return starting.standInStage(shell, index > 0);
}

/** Runs `body` while the job does, and then waits for the job. */
function alongside(job: Job | undefined, body: Run): number {
  if (job === undefined) return body();
  job.attend();
  let status;
  try {
    status = body();
  } catch (thrown) {
    endJobs([job]);
    throw thrown;
  }
  job.wait();
  return status;
}

function runLastStage({ descriptors }: Shell, run: Run): number {
  const mark = descriptors.changes.length;
  const status = run();
  descriptors.restore(mark);
  return status;
}

/** Gives the stage's status, or if the pipe cannot hold all its output, a stage that writes the rest. */
function printAhead(
  shell: Shell,
  command: StageCommand,
  plumbing: Plumbing,
  index: number,
): number | starting.Stage {
  const { text, status } = outputOf(shell, command.run);
  const bytes = encodeText(text);
  let done = 0;
  for (
    let count;
    done < bytes.length && (count = writeNow(plumbing.pipes[index][1].fd, bytes, done, bytes.length));
  )
    done += count;
  if (done === bytes.length) return status;
  return plumbing.connected(index, () => {
    keepChannels(shell, plumbing.kept);
    return starting.forkedStage(shell, () => {
      shell.print(bytes.subarray(done));
      return status;
    });
  });
}

export function compileBackground(words: WordCompiler, body: Command): Run {
  const { shell } = words;
  const commands = (body.kind === "pipeline" ? body.stages : [body]).map(
    (stage) => new StageCommand(words, stage),
  );
  return () => {
    needOwnProcess(shell);
    if (body.kind === "simple") arriveAt(shell, body);
    const { descriptors } = shell;
    const mark = descriptors.changes.length;
    if (shell.jobControl === undefined && !descriptors.isRedirected(0))
      descriptors.set(
        0,
        new Channel(
          hold(() => open("/dev/null", O_RDONLY | O_CLOEXEC)),
          true,
        ),
      );
    startStages(shell, commands, body);
    descriptors.restore(mark);
    return finish(shell, 0);
  };
}

export function compileCoprocess(words: WordCompiler, node: CommandOf<"coproc">): Run {
  const { shell } = words;
  const { descriptors } = shell;
  const command = new StageCommand(words, node.body);
  return () => {
    needOwnProcess(shell);
    const plumbing = new Plumbing(shell);
    try {
      plumbing.open(2);
      const job = plumbing.connected(1, () => startStages(shell, [command], node));
      const numbers = [plumbing.pipes[1][0], plumbing.pipes[0][1]].map((end) => descriptors.addPrivate(end));
      assignList(shell, shell.variables.cell(node.name).top, numbers.map(String));
      setVariable(shell, `${node.name}_PID`, job.last.pid);
    } finally {
      plumbing.close();
    }
    return finish(shell, 0);
  };
}

function startStages(shell: Shell, commands: readonly StageCommand[], node: Command): Job {
  const plumbing = new Plumbing(shell);
  try {
    plumbing.open(commands.length - 1);
    const { kept } = plumbing;
    const stages = commands.map((command, i) =>
      plumbing.connected(i, () => programOf(shell, command, kept, i) ?? command.asFork(kept)),
    );
    const job = starting.startInBackground(shell, starting.together(stages), true);
    const { number } = shell.jobs.add(job, printCommand(node), shell.options.pipefail);
    if (shell.jobControl !== undefined) shell.printError(`[${number}] ${job.last.pid}\n`);
    return job;
  } finally {
    plumbing.close();
  }
}
