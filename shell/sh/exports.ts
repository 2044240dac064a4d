/** Finding out what a shell file exports. It runs in a child, so that its `cd`, `exit` and traps leave the caller alone. */
import {
  close,
  lseek,
  memfdCreate,
  O_NONBLOCK,
  O_RDONLY,
  SEEK_SET,
  writeFully,
} from "../../posix/descriptors.ts";
import { environ } from "../../posix/environment.ts";
import { decodeText, encodeText } from "../../posix/text.ts";
import { hold } from "../system/processes/held-descriptors.ts";
import { createShell } from "./create.ts";
import { guarded, MISUSE, sourceFile } from "./execution/running.ts";
import { exitShell } from "./processes/traps.ts";
import { publishEnvironment } from "./state/environment.ts";
import { openFile } from "../system/files/opening.ts";
import { readToEnd } from "../system/files/transfers.ts";
import { checkSucceeded } from "../system/processes/failure.ts";
import { handOver } from "../system/processes/held-descriptors.ts";
import { hostStage } from "../system/processes/stage.ts";
import { runJob } from "../system/processes/start.ts";

/** Every shell sets these for itself. */
const SHELLS_OWN = ["_", "OLDPWD", "PWD", "SHLVL"];

/** Gives the variables that the file has exported, changed or unset. Raises as `run` does if it exits with a failure. */
export function exportsOf(path: string, args: readonly string[]): Map<string, string | undefined> {
  close(openFile(path, O_RDONLY | O_NONBLOCK));
  const report = handOver(hold(() => memfdCreate("environment")));
  try {
    const stage = { ...hostStage(() => reportExports(path, args, report)), argv: ["source", path] };
    checkSucceeded(runJob({ form: stage, forValue: true }));
    lseek(report, 0, SEEK_SET);
    return changes(environ(), decodeText(readToEnd(report)).split("\0").filter(Boolean));
  } finally {
    close(report);
  }
}

function reportExports(path: string, args: readonly string[], report: number): never {
  const shell = createShell({
    beforeExit() {
      publishEnvironment(shell);
      writeFully(report, encodeText(environ().join("\0")));
    },
  });
  shell.name = path;
  let finished = false;
  const status = guarded(shell, () => {
    sourceFile(shell, path, args);
    finished = shell.syntaxErrors === 0;
    return MISUSE;
  });
  // The status of the file's last command does not count: `[ -d x ] && export Y=x` is a common way to end one.
  return exitShell(shell, finished ? 0 : status);
}

function changes(before: readonly string[], after: readonly string[]): Map<string, string | undefined> {
  const [old, now] = [before, after].map(
    (entries) =>
      new Map(entries.map((entry) => [entry.split("=", 1)[0], entry.slice(entry.indexOf("=") + 1)])),
  );
  const names = [...old.keys(), ...now.keys()].filter((name) => old.get(name) !== now.get(name));
  return new Map(names.filter((name) => !SHELLS_OWN.includes(name)).map((name) => [name, now.get(name)]));
}
