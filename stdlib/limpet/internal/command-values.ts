/** The Scheme values that commands are made of, and commands as Scheme values. */
import { decodeText } from "../../../posix/text.ts";
import { miscError, outOfRange, StandardError } from "../../../shell/runtime/errors.ts";
import { list, listToArray } from "../../../shell/runtime/lists.ts";
import { numberToString } from "../../../shell/runtime/numbers/print.ts";
import { real } from "../../../shell/runtime/numbers/types.ts";
import type { Command, Connection } from "../../../shell/runtime/processes/command.ts";
import { describeForm } from "../../../shell/runtime/processes/shell-text.ts";
import { Str } from "../../../shell/runtime/string.ts";
import { instanceOf, type Type } from "../../../shell/runtime/types.ts";
import {
  Char,
  isNumber,
  Pair,
  type Printer,
  SchemeObject,
  Sym,
  type Value,
} from "../../../shell/runtime/values.ts";

export class CommandObject extends SchemeObject {
  constructor(readonly command: Command) {
    super();
  }

  print(out: Printer): void {
    out.text(`#<command ${describeForm(this.command.form)}>`);
  }
}

const commandObject = instanceOf(CommandObject, "command");

export const command: Type<Command> = (value, position) => commandObject(value, position).command;

export function badValue(expected: string, value: Value): StandardError {
  return new StandardError(
    "wrong-type-arg",
    false,
    "Wrong type (expecting ~A): ~S",
    [expected, value],
    list(value),
  );
}

/** An argument or a file name. Anything without an obvious spelling, such as the `#f` of a failed look-up, is refused. */
export function word(value: Value): string {
  const text = spellingOf(value);
  if (text.includes("\0"))
    throw miscError("a word of a command cannot hold a NUL character: ~S", [text], false);
  return text;
}

export function itemsOf(value: Value, expected: string): Value[] {
  const items = listToArray(value);
  if (items === undefined) throw badValue(expected, value);
  return items;
}

export function descriptorNumber(value: Value): number {
  if (typeof value === "number" && value >= 0 && value <= 0x7fffffff) return value;
  throw badValue("a file descriptor", value);
}

/** Clauses of the form `(from ... to)`. */
export function connections(value: Value): Connection[] {
  return itemsOf(value, "a list of connections").map((clause) => {
    const fds = itemsOf(clause, "a connection, such as (1 2 0)").map(descriptorNumber);
    if (fds.length < 2) throw badValue("a connection, such as (1 2 0)", clause);
    return { from: fds.slice(0, -1), to: fds.at(-1)! };
  });
}

/** An association list of variables. `#f` stands for no variable, and a list for its items with colons between. */
export function variables(value: Value): Map<string, string | undefined> {
  const changes = new Map<string, string | undefined>();
  for (const entry of itemsOf(value, "an association list of variables")) {
    if (!(entry instanceof Pair)) throw badValue("a pair of a variable's name and value", entry);
    const name = word(entry.car);
    if (name === "" || name.includes("=")) throw badValue("a variable's name", entry.car);
    if (changes.has(name)) continue;
    changes.set(
      name,
      entry.cdr === false ? undefined : (listToArray(entry.cdr) ?? [entry.cdr]).map(word).join(":"),
    );
  }
  return changes;
}

/** A number of seconds, as milliseconds. */
export const duration: Type<number> = (value, position) => {
  if (!isNumber(value)) throw badValue("a number of seconds", value);
  const seconds = real(value, position);
  if (!(seconds >= 0)) throw outOfRange(value);
  return 1000 * seconds;
};

/** The lines of a command's output, without their newlines. */
export function linesOf(output: Uint8Array): Str[] {
  const lines = decodeText(output).split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => new Str(line));
}

function spellingOf(value: Value): string {
  if (value instanceof Str) return value.text;
  if (value instanceof Sym) return value.name;
  if (value instanceof Char) return String.fromCodePoint(value.codePoint);
  if (value instanceof Uint8Array) return decodeText(value);
  if (isNumber(value)) return numberToString(value);
  throw badValue(
    listToArray(value)
      ? "one word of a command; splice a list with ,@"
      : "a string, symbol or number as a word of a command",
    value,
  );
}
