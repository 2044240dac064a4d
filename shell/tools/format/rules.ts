/** Which forms have a body, beyond the standard ones: what a file, its folders and the library say. */
import { dirname, resolve } from "node:path";
import { isAccessible, R_OK } from "../../../posix/files.ts";
import { decodeText } from "../../../posix/text.ts";
import { type BodyRule, type PlacedItem, standardRule } from "../../reader/indentation.ts";
import { builtInInterface, publicKeys } from "../../runtime/modules/registry.ts";
import { intern } from "../../runtime/values/values.ts";
import { readWholeFile } from "../../system/files/opening.ts";
import { libraryHelp } from "../library-help.ts";
import { allItems, headName, isList, type Item, tokenTree } from "../token-tree.ts";

/** "macro" is for one whose pattern does not show whether it has a body, and `undefined` is for a call. */
export type Rule = BodyRule | "macro" | undefined;

/** Gives the rule for the form that the items begin. */
export type Rules = (items: readonly PlacedItem[]) => Rule;

const EMACS_SETTING = /\(put\s+'([^\s()]+)\s+'scheme-indent-function\s+'?(\d+|defun|nil)\)/g;

/** `file` is where the text is kept. */
export function rulesFor(text: string, file: string): Rules {
  const chosen = new Map<string, BodyRule | undefined>();
  for (const [, name, value] of `${folderSettings(file)}\n${text}`.matchAll(EMACS_SETTING))
    chosen.set(name, value === "nil" ? undefined : value === "defun" ? "definition" : Number(value));
  const derived = ownDefinitions(text);
  const modules = ["limpet", "guile", "scsh", ...publicKeys().filter((key) => text.includes(`(${key})`))];
  return (items) => {
    const name = items[0]?.word;
    if (name === undefined) return undefined;
    if (chosen.has(name)) return chosen.get(name);
    const standard = standardRule(items);
    if (standard !== undefined) return standard;
    if (!derived.has(name)) derived.set(name, libraryRule(name, modules));
    return derived.get(name);
  };
}

/** The text of the nearest `.dir-locals.el`, where a project tells Emacs about its forms. */
function folderSettings(file: string): string {
  for (let folder = dirname(resolve(file)); ; folder = dirname(folder)) {
    const path = `${folder}/.dir-locals.el`;
    if (isAccessible(path, R_OK)) return decodeText(readWholeFile(path));
    if (folder === "/") return "";
  }
}

/** The rules of the text's own macros. Its procedures are listed with no rule, since they hide the library's macros. */
function ownDefinitions(text: string): Map<string, Rule> {
  const rules = new Map<string, Rule>();
  for (const form of allItems(tokenTree(text))) {
    const [, target] = form.items;
    const keyword = headName(form);
    if (/^define(-syntax-rule|-macro)$/.test(keyword) && isList(target)) {
      rules.set(headName(target), operandsBeforeBody(target) ?? "macro");
    } else if (/^define\*?(-public)?$/.test(keyword) && isList(target)) {
      rules.set(headName(target), undefined);
    } else if (keyword === "define-syntax" && target !== undefined) {
      const patterns = [...allItems(form.items)].filter(
        (item) => ["_", target.text].includes(headName(item)) && item.parent?.items[0] === item,
      );
      rules.set(target.text, fewestBeforeBody(patterns) ?? "macro");
    }
  }
  return rules;
}

function libraryRule(name: string, modules: readonly string[]): BodyRule | undefined {
  for (const key of modules) {
    const origin = builtInInterface(key).local(intern(name))?.origin;
    if (origin === undefined) continue;
    return origin.macro ? fewestBeforeBody(libraryHelp(name, origin).headings.flatMap(tokenTree)) : undefined;
  }
  return undefined;
}

function fewestBeforeBody(patterns: readonly Item[]): number | undefined {
  const counts = patterns.flatMap((pattern) => operandsBeforeBody(pattern) ?? []);
  return counts.length > 0 ? Math.min(...counts) : undefined;
}

/** For a pattern such as `(with-cwd directory body ...)`. */
function operandsBeforeBody({ items }: Item): number | undefined {
  const operands = items.slice(1).filter(({ token }) => token.kind !== "dot");
  const count = operands.findIndex(({ text }) => /^body[\d*]?$/.test(text));
  return count < 0 || operands.slice(0, count).some(({ text }) => text === "...") ? undefined : count;
}
