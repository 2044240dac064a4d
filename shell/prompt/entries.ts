/** Reading one entry from a port: a line, and the lines that finish what it starts. Nothing beyond them is taken. */
import { findCommaCommand } from "./comma-commands.ts";
import { aliases } from "./commands/state.ts";
import type { Lines } from "./grammar/cursor.ts";
import { parseCommandLine, type Parsed } from "./grammar/parser.ts";
import { isScheme } from "./rule.ts";
import { valueNamed } from "./scheme.ts";
import { ReadError, readLineOfForms } from "../reader/reader.ts";
import { SchemeError } from "../runtime/exceptions/errors.ts";
import { END, type Port } from "../runtime/ports/port.ts";
import { LINE_END, readUntil } from "../runtime/ports/read-text.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import type { Value } from "../runtime/values/values.ts";

export type Entry =
  | { readonly kind: "scheme"; readonly forms: readonly Value[] }
  | { readonly kind: "command"; readonly parsed: Parsed }
  /** What follows the name is read as forms if it is Scheme, and is otherwise left as text. */
  | {
      readonly kind: "comma";
      readonly name: string;
      readonly forms: readonly Value[];
      readonly text: string;
    };

const code = (char: string) => char.charCodeAt(0);

/** Gives `undefined` at the end of the input. */
export function readEntry(port: Port): Entry | undefined {
  const first = skipSpaces(port);
  if (first === END) return undefined;
  if (first === code("(") || first === code(";")) return { kind: "scheme", forms: readLineOfForms(port) };
  const line = readUntil(port, LINE_END);
  const comma = /^,([a-z?-]+)(?:\s+|$)/.exec(line);
  const rest = line.slice(comma?.[0].length);
  if (comma !== null && (findCommaCommand(comma[1]) || !isArgumentName(comma[1]))) {
    if (isScheme(rest)) port.unreadString(rest);
    return {
      kind: "comma",
      name: comma[1],
      forms: readLineOfForms(port),
      text: isScheme(rest) ? "" : rest.trim(),
    };
  }
  if (!isScheme(line)) return { kind: "command", parsed: parseLines(linesFrom(port, line)) };
  port.unreadString(line);
  return { kind: "scheme", forms: readLineOfForms(port) };
}

export function parseLines(lines: Lines): Parsed {
  return parseCommandLine(lines, { alias: (name) => aliases.get(name), isBound: isArgumentName });
}

/** Whether `text` can be run as it is, rightly or wrongly, or needs more lines. */
export function isComplete(text: string): boolean {
  const port = openInputString(`${text}\n`);
  try {
    for (let entry; (entry = readEntry(port));)
      if (entry.kind === "command" && entry.parsed.incomplete) return false;
    return true;
  } catch (thrown) {
    if (!(thrown instanceof SchemeError)) throw thrown;
    return !(thrown instanceof ReadError && thrown.incomplete);
  }
}

/** A procedure or a macro is no argument, so words such as `,list` stay as they are. */
function isArgumentName(name: string): boolean {
  const value = valueNamed(name);
  return value !== undefined && typeof value !== "function" && !(value instanceof Macro);
}

function linesFrom(port: Port, first: string): Lines {
  let pending: string | undefined = first;
  return () => {
    const line = pending ?? readUntil(port, LINE_END);
    pending = undefined;
    return port.readChar() === END ? line || undefined : `${line}\n`;
  };
}

function skipSpaces(port: Port): number {
  for (let next; ; port.readChar()) {
    next = port.peekChar();
    if (next === END || !" \t\r\f".includes(String.fromCodePoint(next))) return next;
  }
}
