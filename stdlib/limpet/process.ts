/** The procedures behind the strict process forms, and what they return and raise. */
import { decodeText } from "../../posix/text.ts";
import { any, findPart, instanceOf, Library, wrongType } from "../../shell/api/primitives.ts";
import {
  capturedOutputType,
  checkRan,
  checkSucceeded,
  Child,
  codeOf,
  type Command,
  culpritOf,
  openOutputOf,
  processErrorType,
  rehearsedCommand,
  runCapturing,
  runIntoFile,
  runJob,
  statusesOf,
} from "../../shell/api/system.ts";
import { arrayToList, intern, RecordType, Str } from "../../shell/api/values.ts";
import { command, linesOf } from "./process/command-values.ts";
import { waitForSuccess } from "../scsh/internal/process-objects.ts";

export const library = new Library();

function run(what: Command): number {
  const job = runJob({ ...what, forValue: true });
  checkSucceeded(job);
  return job.last.status!;
}

function outputOf(what: Command): Uint8Array {
  const { job, outputs } = runCapturing(what, [1]);
  checkSucceeded(job);
  return outputs[0];
}

library.define("%run command", [command], "Run COMMAND and return its wait status.", (what) =>
  rehearsedCommand(what) ? 0 : run(what),
);

library.define("%run? command", [command], "Run COMMAND and return whether it succeeded.", (what) => {
  const job = runJob({ ...what, forValue: true });
  checkRan(job);
  return culpritOf(job) === undefined;
});

library.define("%run/string command", [command], "Return COMMAND's output.", (what) =>
  decodeText(outputOf(what)),
);

library.define("%run/strings command", [command], "Return COMMAND's lines.", (what) =>
  arrayToList(linesOf(outputOf(what))),
);

library.define("%run/line command", [command], "Return COMMAND's output, less its last newline.", (what) => {
  const output = decodeText(outputOf(what));
  return output.endsWith("\n") ? output.slice(0, -1) : output;
});

library.define(
  "%run/bytevector command",
  [command],
  "Return COMMAND's bytes.",
  (what) => new Uint8Array(outputOf(what)),
);

library.define("%run/file command", [command], "Return a file of COMMAND's output.", (what) =>
  runIntoFile(what, run),
);

library.define("%run/port command", [command], "Return a port on COMMAND's output.", (what) => {
  const { job, port } = openOutputOf(what, {}, checkSucceeded);
  if (job.stages.some(({ failure }) => failure)) {
    port.close();
    job.wait();
    checkSucceeded(job);
  }
  return port;
});

const RESULT_FIELDS = {
  code: "exit code: that of the stage that failed, or else of the last",
  stdout: "output",
  stderr: "standard error",
  statuses: "wait statuses, one for each stage",
};

let madeResultType: RecordType | undefined;

export function resultType(): RecordType {
  const fields = Object.keys(RESULT_FIELDS);
  return (madeResultType ??= new RecordType(
    intern("result"),
    fields.map(intern),
    fields.map(() => false),
  ));
}

library.define("%run/result command", [command], "Run COMMAND and return a result.", (what) => {
  const { job, outputs } = runCapturing(what, [1, 2]);
  checkRan(job);
  return resultType().make([
    codeOf(job),
    ...outputs.map((bytes) => new Str(decodeText(bytes))),
    statusesOf(job),
  ]);
});

library.define("result? x", [any], "Return #t if X is what run/result returns.", (x) => resultType().has(x));

Object.entries(RESULT_FIELDS).forEach(([field, meaning], index) => {
  library.define(`result-${field} result`, [any], `Return the command's ${meaning}.`, (result) => {
    if (resultType().has(result)) return result.get(index);
    throw wrongType(result, 1, "result");
  });
});

library.define(
  "process-error? x",
  [any],
  "Return #t if X is the exception of a command that failed.",
  (x) => findPart(x, processErrorType()) !== undefined,
);

Object.entries({
  code: "the exit code: 128 + a signal, 127 if not found, 126 if not executable, 124 if timed out",
  signal: "the signal that ended the stage that failed, or #f",
  argv: "the words of the stage that failed",
  statuses: "the wait statuses, one for each stage",
}).forEach(([field, meaning], index) => {
  library.define(`process-error-${field} error`, [any], `Return ${meaning}.`, (error) => {
    const details = findPart(error, processErrorType());
    if (details === undefined) throw wrongType(error, 1, "process error");
    return details.get(index);
  });
});

Object.entries({ stdout: "output", stderr: "standard error" }).forEach(([field, meaning], index) => {
  library.define(
    `process-error-${field} error`,
    [any],
    `Return what had been captured of the command's ${meaning} when it failed or timed out, or #f if it was not being captured.`,
    (error) => {
      if (findPart(error, processErrorType()) === undefined) throw wrongType(error, 1, "process error");
      const bytes = findPart(error, capturedOutputType())?.get(index);
      return bytes instanceof Uint8Array && decodeText(bytes);
    },
  );
});

library.define(
  "wait/raise job",
  [instanceOf(Child, "process object")],
  "Wait for every stage of JOB, which & has started. Return the wait status of the last, or raise as run does.",
  (child) => waitForSuccess(child),
);
