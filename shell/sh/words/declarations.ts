/** Showing a variable as the command that would make it again. */
import { valuesOf } from "../state/access.ts";
import { AssociativeArray, type ShellArray } from "../state/arrays.ts";
import { ATTRIBUTE_LETTERS, type Variable } from "../state/variables.ts";
import { doubleQuoted, quotedKey } from "./quoting.ts";

export function attributeLetters({ flags }: Variable): string {
  return Object.keys(ATTRIBUTE_LETTERS)
    .filter((letter) => flags & ATTRIBUTE_LETTERS[letter])
    .join("");
}

/** `name=value`, with a scalar written by `quote`. A variable that has no value is its name alone. */
export function assignmentText({ cell, current }: Variable, quote: (text: string) => string): string {
  if (current === undefined) return cell.name;
  return `${cell.name}=${typeof current === "object" ? arrayText(current) : quote(`${current}`)}`;
}

export function declarationText(variable: Variable): string {
  return `declare -${attributeLetters(variable) || "-"} ${assignmentText(variable, doubleQuoted)}`;
}

/** Each key with its value, both quoted. */
export function quotedEntries(array: ShellArray): [key: string, value: string][] {
  const values = valuesOf(array);
  return array.keys().map((key, i) => [quotedKey(`${key}`), doubleQuoted(values[i])]);
}

function arrayText(array: ShellArray): string {
  const items = quotedEntries(array).map(([key, value]) => `[${key}]=${value}`);
  return `(${items.join(" ")}${array instanceof AssociativeArray && items.length > 0 ? " " : ""})`;
}
