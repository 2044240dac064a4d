/** Running a parsed command line. Each pipeline becomes a form for the same engine as `run` uses. */
import { decodeText } from "../../../posix/text.ts";
import { type Builtin, findBuiltin } from "../builtins/table.ts";
import { expandCommand, type Expanded } from "./expansion.ts";
import { hintAtCommand, namesFolder } from "./no-command.ts";
import { redirectShell, withRedirections } from "./own-redirections.ts";
import { callInSh } from "./sh.ts";
import { assign, errorsAreFatal, functions, shell, withVariables } from "./state.ts";
import { leave } from "../ending.ts";
import { SH_BUILTINS } from "../grammar/parser.ts";
import {
  bareText,
  type Item,
  type List,
  type Part,
  type Pipeline,
  type SimpleCommand,
} from "../grammar/tree.ts";
import { runInBackground, runInForeground } from "../jobs/running.ts";
import { statusOf } from "../jobs/table.ts";
import { CommandError, notify, reportingFailure } from "../messages.ts";
import { promptState } from "../state.ts";
import { timing } from "../timing.ts";
import { SchemeError } from "../../runtime/exceptions/errors.ts";
import { terminate } from "../../system/exit.ts";
import { flushOutput } from "../../system/files/standard-ports.ts";
import { runCapturing } from "../../system/processes/capture.ts";
import { type Form, OUTPUT_TO_INPUT, redirected } from "../../system/processes/command.ts";
import { holdPipe, release } from "../../system/processes/held-descriptors.ts";
import { hostStage } from "../../system/processes/stage.ts";
import { execCommand, startJob } from "../../system/processes/start.ts";

/** How many `&&`, `||` and `!` are testing what runs now, and so keep `set -e` from acting on it. */
let tests = 0;
/** Our ends of the pipes to each `<(...)` and `>(...)` of the pipelines that are running. */
const pipeEnds: number[] = [];

/** With `last`, this process has nothing to do afterwards, and may become the final program. */
export function runList(list: List, last = false): number {
  for (const item of list) {
    if (item.background) promptState.status = startItem(item);
    else runItem(item, last && item === list.at(-1));
  }
  return promptState.status;
}

function runItem({ pipelines }: Item, last: boolean): number {
  for (const pipeline of pipelines) {
    if (pipeline.after !== undefined && (pipeline.after === "&&") !== (promptState.status === 0)) continue;
    const tested = pipeline.negated || pipeline !== pipelines.at(-1);
    const outerEnds = pipeEnds.length;
    tests += Number(tested);
    try {
      const run = () => runPipeline(pipeline, last && !tested && !pipeline.timed);
      const status = pipeline.timed ? timing(run, notify) : run();
      promptState.status = pipeline.negated ? Number(status === 0) : status;
      if (status !== 0 && shell.options.errexit && tests === 0) leave(status);
    } finally {
      tests -= Number(tested);
      pipeEnds.splice(outerEnds).forEach(release);
    }
  }
  return promptState.status;
}

function startItem(item: Item): number {
  const [first] = item.pipelines;
  const plain = item.pipelines.length === 1 && !first.negated && !first.timed;
  return reportingFailure(undefined, () =>
    runInBackground(plain ? pipelineForm(first, true) : subshell(() => runItem(item, true)), item.text),
  );
}

function runPipeline(pipeline: Pipeline, last: boolean): number {
  const { commands, text } = pipeline;
  return reportingFailure(undefined, () => {
    if (commands.length > 1 || needsGroup(commands[0]))
      return runInForeground(pipelineForm(pipeline, false), text);
    const command = expand(commands[0]);
    if (runsHere(command) || last) return runHere(command);
    if (!shell.interactive) return runInForeground(programForm(command), text);
    if (namesFolder(command.argv)) return runHere({ ...command, argv: ["cd", "--", command.argv[0]] });
    const status = runInForeground(programForm(command), text);
    if (command.redirections.length === 0) hintAtCommand(command.argv[0], status);
    return status;
  });
}

function pipelineForm({ commands }: Pipeline, background: boolean): Form {
  const stages = commands.map((command, index) => {
    // A substitution may read from the pipe, or take long.
    if (holds(command, "pipe") || ((background || index > 0) && holds(command, "substitution")))
      return subshell(() => runHere(expand(command)));
    const expanded = expand(command);
    return runsHere(expanded) ? subshell(() => runHere(expanded)) : programForm(expanded);
  });
  return stages.length === 1 ? stages[0] : { kind: "pipeline", stages, connections: OUTPUT_TO_INPUT };
}

/** The commands of a `<(...)` belong to the job, and so are started by its own process, unless that is the shell. */
function needsGroup(command: SimpleCommand): boolean {
  return holds(command, "pipe") && findBuiltin(bareText(command.words[0] ?? []) ?? "") === undefined;
}

function holds({ words, assignments, redirections }: SimpleCommand, wanted: Part["kind"]): boolean {
  const all = words.concat(
    assignments.map(({ value }) => value),
    redirections.map(({ target }) => target),
  );
  return all.some((word) => word.some(({ kind }) => kind === wanted));
}

function programForm({ argv, variables, redirections }: Expanded): Form {
  const environment = variables.size > 0 ? variables : undefined;
  return { kind: "scope", form: { kind: "program", argv }, redirections, environment };
}

function subshell(body: () => number): Form {
  return hostStage(() => {
    Object.assign(shell, { forked: true, interactive: false });
    return terminate({ code: reportingFailure(undefined, body) });
  });
}

/** As in sh, a script does not go on after a word that cannot be expanded. */
function expand(command: SimpleCommand): Expanded {
  try {
    return expandCommand(command, { capture, connect });
  } catch (thrown) {
    if (!(thrown instanceof CommandError) || !errorsAreFatal()) throw thrown;
    notify(`limpet: ${thrown.message}`);
    return leave(thrown.status);
  }
}

function listForm(list: List): Form {
  return subshell(() => (list.length > 0 ? runList(list, true) : 0));
}

function capture(list: List): { output: string; status: number } {
  const { job, outputs } = runCapturing({ form: listForm(list) }, [1]);
  return { output: decodeText(outputs[0]), status: statusOf(job) };
}

function connect(list: List, fd: 0 | 1): number {
  const ends = holdPipe();
  pipeEnds.push(ends[1 - fd]);
  try {
    const command = redirected({ form: listForm(list) }, [{ kind: "descriptor", fd, from: ends[fd] }]);
    startJob(command, { lenient: true, background: true });
  } finally {
    release(ends[fd]);
  }
  return ends[1 - fd];
}

function internalCommand(name: string): Builtin | undefined {
  return functions.has(name) || SH_BUILTINS.includes(name)
    ? (args) => callInSh([name].concat(args))
    : findBuiltin(name);
}

function runsHere({ argv }: Expanded): boolean {
  return argv.length === 0 || internalCommand(argv[0]) !== undefined;
}

/** Runs the command in this process. A program replaces it. */
function runHere(command: Expanded): number {
  const { argv, variables, redirections, status } = command;
  if (!runsHere(command)) return execCommand({ form: programForm(command) });
  if (argv.length === 1 && argv[0] === "exec") redirectShell(redirections);
  else if (argv.length === 0) withRedirections(redirections, () => {});
  else return withRedirections(redirections, () => withVariables(variables, () => runInternal(argv)));
  for (const [name, value] of variables) assign(name, value);
  return status;
}

function runInternal(argv: readonly string[]): number {
  return reportingFailure(argv[0], () => {
    const status = internalCommand(argv[0])!(argv.slice(1));
    try {
      flushOutput();
    } catch (thrown) {
      throw thrown instanceof SchemeError ? new CommandError("cannot write its output") : thrown;
    }
    return status;
  });
}
