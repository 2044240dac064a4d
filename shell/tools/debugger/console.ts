/** Where the debugger talks: the terminal if there is one, and otherwise standard input and standard error. */
import { close, dup, O_CLOEXEC, O_NOCTTY, O_RDWR, open } from "../../../posix/descriptors.ts";
import { Errno } from "../../../posix/errno.ts";
import { schemeIndentation } from "../../prompt/editing/indentation.ts";
import { readEntry } from "../../prompt/editor/editor.ts";
import type { HistoryEntry } from "../../prompt/editor/history.ts";
import { openLists } from "../../reader/outline.ts";
import type { Port } from "../../runtime/ports/port.ts";
import { readLine } from "../../runtime/ports/read-text.ts";
import { type FilePort, portOnDescriptor } from "../../system/files/file-ports.ts";
import { flushOutput, standardPorts } from "../../system/files/standard-ports.ts";
import { masked } from "../../runtime/printer/masking.ts";

/** Above the descriptors that scripts name in their redirections. */
const LOWEST_DESCRIPTOR = 64;

let terminal: Port | undefined;
/** Where standard output had come to when the debugger last spoke. */
let outputPosition = "";
const typed: HistoryEntry[] = [];

/** Call it before the script runs, which may leave its session. */
export function openConsole(): void {
  try {
    const fd = open("/dev/tty", O_RDWR | O_NOCTTY | O_CLOEXEC);
    terminal = portOnDescriptor(dup(fd, LOWEST_DESCRIPTOR, true), "w0");
    close(fd);
  } catch (thrown) {
    if (!(thrown instanceof Errno)) throw thrown;
  }
}

export function hasTerminal(): boolean {
  return terminal !== undefined;
}

/** The ports that typed expressions write to, whatever the script has made current. */
export function consolePorts(): { output: Port; error: Port } {
  return { output: terminal ?? standardPorts[1], error: terminal ?? standardPorts[2] };
}

export function say(line: string): void {
  finishOutput();
  consolePorts().error.writeString(`${masked(line)}\n`);
}

/** Shows what the script has written, and if that ends in the middle of a line, starts another. */
function finishOutput(): void {
  flushOutput();
  const { line, column } = standardPorts[1];
  const position = `${line}:${column}`;
  if (column > 0 && position !== outputPosition) consolePorts().error.writeString("\n");
  outputPosition = position;
}

/** The text of one command, which may take several lines, or `undefined` at the end of the input. */
export function readCommand(prompt: string): string | undefined {
  finishOutput();
  return terminal === undefined ? readPlainly(prompt) : edit(prompt, (terminal as FilePort).device.fd);
}

function isComplete(text: string): boolean {
  const { lists, last } = openLists(text);
  return lists.length === 0 && !(last?.unfinished && last.kind !== "line-comment");
}

function readPlainly(prompt: string): string | undefined {
  const [input, , error] = standardPorts;
  error.writeString(prompt);
  let text: string | undefined;
  while (text === undefined || !isComplete(text)) {
    const line = input.closed ? undefined : readLine(input);
    if (line === undefined) break;
    text = text === undefined ? line : `${text}\n${line}`;
  }
  // Nothing has echoed the newline.
  error.writeString("\n");
  return text;
}

function edit(prompt: string, fd: number): string | undefined {
  const outcome = readEntry({
    prompt,
    input: fd,
    output: fd,
    history: { entries: () => typed },
    language: { isComplete, indentation: (text, start) => schemeIndentation(text.slice(0, start), 0) },
  });
  if (outcome.kind !== "entry") return outcome.kind === "end" ? undefined : "";
  if (outcome.text.trim() !== "") typed.push({ text: outcome.text, time: 0 });
  return outcome.text;
}
