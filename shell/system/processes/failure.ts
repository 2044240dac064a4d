/** Whether a job failed, and the exception that says so. */
import { type Errno, strerror } from "../../../posix/errno.ts";
import { poll, POLLERR, POLLHUP, POLLOUT } from "../../../posix/poll.ts";
import { exitCode, terminatingSignal } from "../../../posix/processes.ts";
import { raise, SIGPIPE, strsignal } from "../../../posix/signals.ts";
import { runAsyncs } from "../../runtime/control/machine.ts";
import { RaisedError } from "../../runtime/exceptions/raise.ts";
import { compound, makeExceptionType, part, standardType } from "../../runtime/exceptions/types.ts";
import { arrayToList, list, stringList } from "../../runtime/values/lists.ts";
import type { Position } from "../../runtime/values/place.ts";
import type { RecordType } from "../../runtime/values/records.ts";
import { Str } from "../../runtime/values/string.ts";
import { intern, type Value } from "../../runtime/values/values.ts";
import { masked } from "../../runtime/printer/masking.ts";
import { type Command, KILLED_BY_SIGPIPE, type Remote, type StartFailure } from "./command.ts";
import type { Job, Stage } from "./job.ts";
import { quoteWords } from "./quoting.ts";

const TIMED_OUT = 124;
const LONGEST_SHOWN = 500;

let processError: RecordType | undefined;
let timeout: RecordType | undefined;
let capturedOutput: RecordType | undefined;

export function processErrorType(): RecordType {
  const fields = () => ["code", "signal", "argv", "statuses"].map(intern);
  return (processError ??= makeExceptionType(
    intern("&process-error"),
    standardType("&external-error"),
    fields(),
  ));
}

export function timeoutType(): RecordType {
  return (timeout ??= makeExceptionType(intern("&timeout"), standardType("&external-error"), []));
}

/** The part of a process error that holds the bytes of its standard output and error, or `#f` for either. */
export function capturedOutputType(): RecordType {
  if (capturedOutput !== undefined) return capturedOutput;
  const fields = ["stdout", "stderr"].map(intern);
  capturedOutput = makeExceptionType(intern("&captured-output"), standardType("&exception"), fields);
  // The output may be long, or hold a secret.
  capturedOutput.printInstance = (_record, out) => out.text("#<&captured-output>");
  return capturedOutput;
}

/** The stage to blame, if the job failed: one that could not start, or else the last that failed. */
export function culpritOf({ stages, timedOut }: Job): Stage | undefined {
  const failed = stages.filter((stage, index) => hasFailed(stage, index + 1 === stages.length));
  return failed.find(({ failure }) => failure) ?? failed.at(-1) ?? (timedOut ? stages.at(-1) : undefined);
}

/** The job's exit code as a shell would give it: its culprit's, or else its last stage's. */
export function codeOf(job: Job): number {
  if (job.timedOut) return TIMED_OUT;
  const status = (culpritOf(job)?.child ?? job.last).status!;
  return exitCode(status) ?? 128 + terminatingSignal(status)!;
}

export function statusesOf(job: Job): Value {
  return arrayToList(job.stages.map(({ child }) => child.status!));
}

/** Raises if the job, which has ended, failed. */
export function checkSucceeded(job: Job): void {
  const culprit = culpritOf(job);
  if (culprit === undefined) return;
  if (diedOfSigpipe(job.stages.at(-1)!) && outputIsClosed()) {
    raise(SIGPIPE);
    runAsyncs();
  }
  throw jobError(job, culprit);
}

/** Raises only if the job could not start, or timed out. */
export function checkRan(job: Job): void {
  if (job.timedOut || job.stages.some(({ failure }) => failure)) checkSucceeded(job);
}

export function startError(
  { position }: Command,
  argv: readonly string[],
  failure: StartFailure,
): RaisedError {
  const { code, message } = failure;
  return raised(
    [details(code, undefined, argv, list(code << 8))],
    "process-error",
    message,
    code,
    code,
    position,
  );
}

/** The error for a failed redirection. Its key is `system-error`, as for any other file that cannot be opened. */
export function redirectionError({ position }: Command, argv: readonly string[], error: Errno): RaisedError {
  const subject = error.path === undefined ? "" : `: ${JSON.stringify(error.path)}`;
  const message = `cannot redirect ${shown(argv.slice(0, 1))}: ${strerror(error.errno)}${subject}`;
  return raised([details(1, undefined, argv, list())], "system-error", message, error.errno, 1, position);
}

export function timeoutError(ms: number, position: Position | undefined): RaisedError {
  return raised([timeoutType().make([])], "timeout", timedOutAfter(ms), TIMED_OUT, TIMED_OUT, position);
}

function diedOfSigpipe({ child, remote }: Stage): boolean {
  return remote
    ? exitCode(child.status!) === KILLED_BY_SIGPIPE
    : terminatingSignal(child.status!) === SIGPIPE;
}

function hasFailed(stage: Stage, isLast: boolean): boolean {
  const { child, ok, failure } = stage;
  const code = exitCode(child.status!);
  if (failure !== undefined) return true;
  if (!isLast && diedOfSigpipe(stage)) return false;
  if (code === undefined) return true;
  return code === 0 ? isLast && ok !== undefined && !ok.includes(0) : !ok?.includes(code);
}

function outputIsClosed(): boolean {
  const entry = { fd: 1, events: POLLOUT, revents: 0 };
  poll([entry], 0);
  return (entry.revents & (POLLERR | POLLHUP)) !== 0;
}

function jobError(job: Job, { argv, child, failure, remote }: Stage): RaisedError {
  const code = codeOf(job);
  const parts = [details(code, terminatingSignal(child.status!), argv, statusesOf(job))];
  if (job.captures.size > 0)
    parts.push(capturedOutputType().make([1, 2].map((fd) => job.captures.get(fd)?.() ?? false)));
  if (job.timedOut) parts.push(timeoutType().make([]));
  const cause = job.timedOut ? timedOutAfter(job.command.timeoutMs!) : ending(child.status!);
  const lines = [failure?.message ?? `${shown(argv, remote)}: ${cause}`];
  if (job.stages.length > 1) {
    job.stages.forEach((stage, i) =>
      lines.push(`  stage ${i + 1}, ${shown(stage.argv, stage.remote)}: ${ending(stage.child.status!)}`),
    );
  }
  return raised(parts, "process-error", lines.join("\n"), code, code, job.command.position);
}

function details(code: number, signal: number | undefined, argv: readonly string[], statuses: Value): Value {
  return processErrorType().make([code, signal ?? false, stringList(argv), statuses]);
}

/** `key` and `datum` are for `catch`, whose handler gets Guile's usual arguments. */
function raised(
  parts: Value[],
  key: string,
  message: string,
  datum: number,
  status: number,
  position: Position | undefined,
): RaisedError {
  const text = new Str(masked(message));
  const all = [
    ...parts,
    part("&message", text),
    part("&irritants", list()),
    part("&report", text),
    part("&exit-status", status),
    part("&exception-with-kind-and-args", intern(key), list(false, new Str("~A"), list(text), list(datum))),
  ];
  if (position !== undefined) {
    const { file, line, column } = position;
    all.push(part("&place", file === undefined ? false : new Str(file), line, column));
  }
  return new RaisedError(compound(all));
}

function ending(status: number): string {
  const signal = terminatingSignal(status);
  return signal === undefined
    ? `exited with code ${exitCode(status)}`
    : `killed by signal ${signal} (${strsignal(signal)})`;
}

function timedOutAfter(ms: number): string {
  return `timed out after ${Number((ms / 1000).toPrecision(10))} s`;
}

function shown(argv: readonly string[], remote?: Remote): string {
  const text = masked(remote?.description ?? quoteWords(argv));
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
}
