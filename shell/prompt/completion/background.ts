/** Running a completer in a process of its own, so that it can be ended at any moment and can harm no state. */
import { O_RDWR, open, read, readAll, writeFully } from "../../../posix/descriptors.ts";
import { exitNow, setsid } from "../../../posix/processes.ts";
import { SIGKILL } from "../../../posix/signals.ts";
import { decodeText } from "../../../posix/text.ts";
import type { Wait } from "../editor/language.ts";
import { call } from "../../runtime/control/machine.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { exceptionArguments, exceptionKind } from "../../runtime/exceptions/throws.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { openOutputBytes } from "../../runtime/ports/string-ports.ts";
import type { Value } from "../../runtime/values/values.ts";
import { becomeOwnProcess } from "../../sh/processes/subshells.ts";
import type { Shell } from "../../sh/shell.ts";
import { retrying } from "../../system/blocking.ts";
import { runAsProcess } from "../../system/exit.ts";
import { masked } from "../../runtime/printer/masking.ts";
import { capturedBy, runCapturing } from "../../system/processes/capture.ts";
import { Child, trySignal } from "../../system/processes/children.ts";
import { programCommand } from "../../system/processes/command.ts";
import { forkFlushed, installDescriptors } from "../../system/processes/fork.ts";
import { holdPipe, release } from "../../system/processes/held-descriptors.ts";
import { forgetSignalHandlers } from "../../system/signals.ts";

export type Answer<T> = { readonly value: T } | { readonly failure: string };

/** Gives undefined if the user would not wait. The result must survive JSON. */
export function inBackground<T>(shell: Shell, wait: Wait, compute: () => T): Answer<T> | undefined {
  const [readEnd, writeEnd] = holdPipe();
  let child: Child | undefined;
  try {
    try {
      const pid = forkFlushed();
      if (pid === 0) runAsProcess(() => answer(shell, writeEnd, compute));
      child = new Child(pid, false);
    } finally {
      release(writeEnd);
    }
    if (!wait(readEnd)) return undefined;
    const text = readAll(readEnd, (bytes, start) =>
      // A process that the completer left behind may hold the pipe open, so the answer ends at its newline.
      bytes[start - 1] === 0x0a ? 0 : retrying(() => read(readEnd, bytes, start)),
    ).toString();
    return text.endsWith("\n") ? (JSON.parse(text) as Answer<T>) : { failure: "it ended without an answer" };
  } finally {
    release(readEnd);
    if (child !== undefined) {
      // It is not reaped until afterwards, so its number cannot have passed to another process.
      child.signal(SIGKILL);
      trySignal(-child.pid, SIGKILL);
      child.reapSoon();
    }
  }
}

/** In a session of its own, nothing that the completer starts can read or write the terminal. */
function answer<T>(shell: Shell, fd: number, compute: () => T): never {
  setsid();
  const nothing = open("/dev/null", O_RDWR);
  installDescriptors([0, 1, 2].map((to) => [nothing, to]));
  forgetSignalHandlers();
  becomeOwnProcess(shell);
  shell.subshellDepth++;
  for (const name of ["errexit", "nounset", "xtrace"] as const) shell.options[name] = false;
  let result: Answer<T>;
  try {
    result = attempt<Answer<T>>(
      () => ({ value: compute() }),
      (exception) => ({ failure: messageOf(exception) }),
    );
  } catch (thrown) {
    // Nothing may unwind into the editor, which is the parent's.
    result = { failure: thrown instanceof Error ? thrown.message : "it was cut short" };
  }
  writeFully(fd, Buffer.from(`${JSON.stringify(result)}\n`));
  return exitNow(0);
}

/** Nothing, if the program fails or does not exist. */
export function outputOfProgram(...argv: string[]): string {
  return decodeText(runCapturing(programCommand(argv), [1, 2], { lenient: true }).outputs[0]);
}

function messageOf(exception: Value): string {
  const port = openOutputBytes();
  call(
    libraryValue("guile", "print-exception"),
    port,
    false,
    exceptionKind(exception),
    exceptionArguments(exception),
  );
  return masked(decodeText(capturedBy(port)).trim());
}
