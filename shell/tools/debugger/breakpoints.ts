/** The commands that set breakpoints. */
import { fileType, S_IFREG, tryRealpath, tryStat } from "../../../posix/files.ts";
import { decodeText } from "../../../posix/text.ts";
import { searchLoadPath } from "../../loader/load-path.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { displayToString, writeToString } from "../../runtime/printer/printer.ts";
import { stripSyntax } from "../../runtime/syntax/strip.ts";
import { isIdentifier } from "../../runtime/syntax/syntax.ts";
import { sourceTexts } from "../../runtime/values/place.ts";
import { signatureOf } from "../../runtime/values/procedures.ts";
import type { Value } from "../../runtime/values/values.ts";
import { readWholeFile } from "../../system/files/opening.ts";
import { allItems, tokenTree } from "../token-tree.ts";
import { say } from "./console.ts";
import type { Frame } from "./frames.ts";
import { addTrap, runningFiles, type Target } from "./traps.ts";
import { evaluateAt } from "./variables.ts";

/** A mistake in a command. */
export class Refusal extends Error {}

/** `,break PROCEDURE [if CONDITION]`. */
export function breakAtProcedure([form, ...rest]: readonly Value[], frame: Frame | undefined): void {
  if (form === undefined) throw new Refusal("Say which procedure to stop in.");
  const name = writeToString(stripSyntax(form));
  const evaluate = () => evaluateAt(frame, form);
  // A name need not be defined yet, since the debugger starts before the first form.
  const value = isIdentifier(form) ? attempt<Value | undefined>(evaluate, () => undefined) : evaluate();
  const targetOf = (): Target => {
    const signature = typeof value === "function" ? signatureOf(value) : undefined;
    const isOwn = isIdentifier(form) && frame?.site.scope.module.announced.has(form.datum);
    if (signature?.position !== undefined)
      return signature.name === name
        ? { kind: "procedure", name }
        : { kind: "procedure", name: signature.name, position: signature.position };
    if (value === undefined || (isOwn && signature !== undefined)) return { kind: "procedure", name };
    if (signature === undefined) throw new Refusal(`${name} is not a procedure.`);
    return { kind: "library", procedure: value };
  };
  set(targetOf(), `Breakpoint at ${name}`, rest);
  if (value === undefined && !isMentioned(name)) say(`Nothing that has been loaded so far mentions ${name}.`);
}

function isMentioned(name: string): boolean {
  return [...sourceTexts.values()].some((text) =>
    [...allItems(tokenTree(text))].some((item) => item.text === name),
  );
}

/** `,break-at-source [FILE] LINE [if CONDITION]`. */
export function breakAtSource(forms: readonly Value[], frame: Frame | undefined): void {
  const [first, second] = forms.map((form) => stripSyntax(form));
  const namesFile = typeof second === "number";
  const file = namesFile ? displayToString(first) : frame?.site.position.file;
  const line = namesFile ? second : first;
  if (file === undefined || typeof line !== "number" || line < 1)
    throw new Refusal("Give a file and a line, as in ,break-at-source backup.scm 12");
  const path = findSource(file);
  const count = decodeText(readWholeFile(path)).trimEnd().split("\n").length;
  if (line > count) throw new Refusal(`The last line of ${file} is ${count}.`);
  set(
    { kind: "line", path, line: line - 1 },
    `Breakpoint at ${file}:${line}`,
    forms.slice(namesFile ? 2 : 1),
  );
}

/** A file may be named by its path, by the end of the path of one that is running, or as the load path has it. */
function findSource(file: string): string {
  const path = [file, runningFiles().find((one) => one.endsWith(`/${file}`)), searchLoadPath(file)]
    .map((one) => one && tryRealpath(one))
    .find((one) => one && fileType(tryStat(one)) === S_IFREG);
  if (!path) throw new Refusal(`There is no file ${file}.`);
  return path;
}

export function breakAtPrograms(forms: readonly Value[]): void {
  set({ kind: "programs" }, "Breakpoint before each program", forms);
}

/** `rest` is empty, or is a condition. */
function set(target: Target, description: string, rest: readonly Value[]): void {
  const words = rest.map((form) => writeToString(stripSyntax(form)));
  const start = /^(#:)?(if|when)$/.test(words[0] ?? "") ? 1 : 0;
  if (rest.length > 0 && rest.length !== start + 1)
    throw new Refusal("A condition is one expression, as in: if (> n 3)");
  const text = rest.length > 0 ? `${description} if ${words[start]}` : description;
  say(`Trap ${addTrap(target, text, rest[start]).number}: ${text}`);
}
