/** The Scheme values that commands are made of, and commands as Scheme values. */
import { decodeText } from "../../../posix/text.ts";
import { isInterpolation } from "../../../shell/api/control.ts";
import { real } from "../../../shell/api/numbers.ts";
import { instanceOf, miscError, outOfRange, type Type } from "../../../shell/api/primitives.ts";
import {
  badValue,
  type Command,
  type Connection,
  describeForm,
  itemsOf,
  word,
} from "../../../shell/api/system.ts";
import {
  detached,
  isNumber,
  listToArray,
  Pair,
  type Printer,
  SchemeObject,
  Str,
  type Value,
} from "../../../shell/api/values.ts";

export { badValue, itemsOf, word };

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
    if (isInterpolation(entry.cdr))
      throw miscError('the #"..." for ~A is in a quoted list; write ` in place of the quote', [name], false);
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
  return lines.map((line) => new Str(detached(line)));
}
