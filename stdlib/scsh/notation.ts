/** The procedures behind scsh's process forms. */
import { decodeText } from "../../posix/text.ts";
import { Library, listOf } from "../../shell/api/primitives.ts";
import {
  type Command,
  execCommand,
  openOutputOf,
  rehearsedCommand,
  runCapturing,
  runCollecting,
  runIntoFile,
  runJob,
  startJob,
} from "../../shell/api/system.ts";
import { arrayToList, Values } from "../../shell/api/values.ts";
import { command, descriptorNumber, linesOf } from "../limpet/process/command-values.ts";
import { optionsForProcessObject, processObjectOf } from "./internal/process-objects.ts";

export const library = new Library();

const LENIENT = { lenient: true };

function run(what: Command): number {
  return runJob({ ...what, forValue: true }, LENIENT).last.status!;
}

function outputOf(what: Command): Uint8Array {
  return runCapturing(what, [1], LENIENT).outputs[0];
}

library.define("%run command", [command], "Run COMMAND and return its wait status.", (what) =>
  rehearsedCommand(what) ? 0 : run(what),
);
library.define("%succeeds? command", [command], "Run COMMAND as a test.", (what) => run(what) === 0);
library.define("%exec-command command", [command], "Replace this process with COMMAND.", (what) => {
  execCommand(what);
});
library.define("%run/string command", [command], "Return COMMAND's output.", (what) =>
  decodeText(outputOf(what)),
);
library.define("%run/strings command", [command], "Return COMMAND's lines.", (what) =>
  arrayToList(linesOf(outputOf(what))),
);
library.define("%run/file command", [command], "Return a file of COMMAND's output.", (what) =>
  runIntoFile(what, run),
);

library.define("%start command", [command], "Start COMMAND and return its process.", (what) =>
  processObjectOf(startJob(what, optionsForProcessObject())),
);

library.define(
  "%run/port command",
  [command],
  "Return a port on COMMAND's output.",
  (what) => openOutputOf(what, LENIENT).port,
);

library.define(
  "%run/port+proc command",
  [command],
  "Return a port on COMMAND's output, and its process.",
  (what) => {
    const { job, port } = openOutputOf(what, optionsForProcessObject());
    return new Values([port, processObjectOf(job)]);
  },
);

library.define(
  "%run/collecting fds command",
  [listOf(descriptorNumber), command],
  "Return COMMAND's wait status, and ports on what it wrote to FDS.",
  (fds, what) => {
    const { job, ports } = runCollecting(what, fds, LENIENT);
    return new Values([job.last.status!, ...ports]);
  },
);
