/** Compiling `$x` and `${...}`. */
import { FatalError, ShellError } from "../errors.ts";
import { joinBytes } from "../grammar/escapes.ts";
import type { Operator, Parameter } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import { storedIn, textIn } from "../state/access.ts";
import { IndexedArray } from "../state/arrays.ts";
import { inUnits, NOT_ASCII } from "../state/locale.ts";
import { INDEXED } from "../state/variables.ts";
import type { OperandCompiler } from "./operands.ts";
import { type Expansion, joinList, List } from "./sinks.ts";
import { compileStringOperator } from "./string-operators.ts";
import { compileSubject, type Found, indirectSubject, type Subject } from "./subjects.ts";
import { transform } from "./transformations.ts";

type Apply = (subject: Subject) => Expansion;

export function compileParameter(
  words: OperandCompiler,
  parameter: Parameter,
  quoted: boolean,
): () => Expansion {
  const { shell } = words;
  const { name, prefix, operator, subscript } = parameter;
  if (prefix === "names@" || prefix === "names*")
    return () => new List(namesStarting(shell, name), prefix === "names*");
  const subject = compileSubject(words, parameter);
  const { cell } = subject;
  if (prefix === "keys") return () => new List(keysOf(shell, subject), subscript === "*");
  if (prefix === "length")
    return typeof subscript === "string" ? () => `${sizeOf(shell, subject)}` : () => lengthOf(shell, subject);
  const apply: Apply = operator ? compileOperator(words, operator, quoted) : (one) => required(shell, one);
  if (prefix === "indirect") return () => apply(indirectSubject(shell, subject));
  if (operator === undefined && subscript === undefined && cell === undefined)
    return () => subject.find() ?? unset(shell, subject);
  if (operator !== undefined || subscript !== undefined || cell === undefined) return () => apply(subject);
  return () => {
    const { value, flags } = cell.top;
    if (flags < INDEXED && value !== undefined) return typeof value === "string" ? value : `${value}`;
    return textIn(shell, cell) ?? unset(shell, subject);
  };
}

/** Whether it may give several fields, or none, even inside double quotes. */
export function mayBeList({ name, prefix, subscript }: Parameter): boolean {
  return (
    prefix === "indirect" ||
    prefix === "names@" ||
    (prefix !== "length" && (name === "@" || subscript === "@"))
  );
}

function unset({ options }: Shell, { label }: Subject): string {
  if (options.nounset) throw new FatalError(`${label}: unbound variable`);
  return "";
}

function required(shell: Shell, subject: Subject): string | List {
  return subject.find() ?? unset(shell, subject);
}

function namesStarting(shell: Shell, prefix: string): string[] {
  const found = shell.variables.visible().filter(({ cell }) => cell.name.startsWith(prefix));
  return found.filter(({ current }) => current !== undefined).map(({ cell }) => cell.name);
}

function keysOf(shell: Shell, { cell }: Subject): string[] {
  const stored = storedIn(shell, cell!);
  return typeof stored === "object" ? stored.keys().map(String) : stored === undefined ? [] : ["0"];
}

function sizeOf(shell: Shell, subject: Subject): number {
  const stored = storedIn(shell, subject.cell!);
  if (stored === undefined && shell.options.nounset)
    throw new ShellError(`${subject.cell!.name}: unbound variable`);
  return typeof stored === "object" ? stored.size : Number(stored !== undefined);
}

function lengthOf(shell: Shell, subject: Subject): string {
  const isElement = subject.label.endsWith("]") && typeof storedIn(shell, subject.cell!) === "object";
  const found = isElement ? (subject.find() ?? "") : required(shell, subject);
  if (typeof found !== "string") return `${found.items.length}`;
  return `${NOT_ASCII.test(found) ? [...inUnits(shell, found)].length : found.length}`;
}

function compileOperator(words: OperandCompiler, operator: Operator, quoted: boolean): Apply {
  const { shell } = words;
  if (operator.kind === "default") return compileDefault(words, operator, quoted);
  if (operator.kind === "slice") return compileSlice(words, operator);
  if (operator.kind === "transform") {
    return (subject) => {
      const found = subject.find();
      if (found === undefined) unset(shell, subject);
      return transform(shell, operator.letter, subject, found);
    };
  }
  const prepare = compileStringOperator(words, operator);
  return (subject) => {
    const found = subject.find();
    if (found === undefined) return unset(shell, subject);
    return typeof found === "string" ? prepare()(found) : new List(found.items.map(prepare()), found.star);
  };
}

function compileDefault(
  words: OperandCompiler,
  { sign, colon, word }: Operator & { kind: "default" },
  quoted: boolean,
): Apply {
  const { shell } = words;
  const isMissing = (found: Found) => {
    if (!(found instanceof List)) return found === undefined || (colon && found === "");
    const { items, star } = found;
    if (items.length === 0 || !colon) return items.length === 0;
    return star && quoted ? joinList(shell, found) === "" : items.length === 1 && items[0] === "";
  };
  if (sign === "-" || sign === "+") {
    const operand = words.operand(word);
    return (subject) => {
      const found = subject.find();
      if (isMissing(found) === (sign === "-")) return operand;
      return sign === "-" || (found instanceof List && found.items.length === 0) ? found! : "";
    };
  }
  const text = words.text(word, "start");
  return (subject) => {
    const found = subject.find();
    if (!isMissing(found)) return found!;
    const { label } = subject;
    if (sign === "?")
      throw new FatalError(
        `${label.replace("$", "")}: ${text() || `parameter ${colon ? "null or " : ""}not set`}`,
      );
    if (subject.assign === undefined) throw new ShellError(`${label}: cannot assign in this way`);
    subject.assign(text());
    return subject.find() ?? "";
  };
}

function compileSlice(words: OperandCompiler, operator: Operator & { kind: "slice" }): Apply {
  const { shell } = words;
  const offsetOf = words.arithmetic(operator.offset);
  const lengthOf = operator.length && words.arithmetic(operator.length);
  const refuse = (length: number): never => {
    throw new ShellError(`${length}: substring expression < 0`);
  };
  const substring = (text: string, offset: number): string => {
    const units = NOT_ASCII.test(text) ? [...inUnits(shell, text)] : text;
    const start = offset < 0 ? offset + units.length : offset;
    if (start < 0 || start > units.length) return "";
    const length = lengthOf ? Number(lengthOf()) : units.length;
    const end = length < 0 ? units.length + length : start + length;
    if (end < start) refuse(length);
    const piece = units.slice(start, end);
    return typeof piece === "string" ? piece : joinBytes(piece.join(""));
  };
  return (subject) => {
    const found = subject.find();
    if (found === undefined) return unset(shell, subject);
    const offset = Number(offsetOf());
    if (typeof found === "string") return substring(found, offset);
    const stored = subject.cell && storedIn(shell, subject.cell);
    if (stored !== undefined && typeof stored !== "object") return substring(`${stored}`, offset);
    const items = subject.cell === undefined ? [shell.name, ...found.items] : found.items;
    const indexed = stored instanceof IndexedArray ? stored : undefined;
    const end = indexed?.end ?? items.length;
    let start = offset < 0 ? offset + end : offset;
    if (start < 0 || start > end || end === 0) return new List([], found.star);
    // Bash counts the items of an associative array from 1. In an indexed one with gaps, an offset is not a position.
    if (stored !== undefined && indexed === undefined && start > 0) start--;
    if (indexed !== undefined && end > items.length)
      start = indexed.keys().filter((key) => key < start).length;
    const length = lengthOf ? Number(lengthOf()) : items.length;
    return new List(items.slice(start, start + (length < 0 ? refuse(length) : length)), found.star);
  };
}
