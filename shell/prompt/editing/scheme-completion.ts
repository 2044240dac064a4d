/** Completing in Scheme: names, modules, files in strings, and programs and files in process forms. */
import { plainNames } from "./command-completion.ts";
import { type FileKind, filesIn, programs } from "./files.ts";
import type { Completions } from "../editor/language.ts";
import { schemeNames, splitPath } from "../editor/names.ts";
import { type OpenList, openLists } from "../../reader/outline.ts";
import { keyOf, knownModules, libraryValue, publicKeys } from "../../runtime/modules/registry.ts";
import { listOf, text as asText } from "../../runtime/primitives/types.ts";

const TAKES_MODULES = /^(?:use-modules|import|@|@@)$/;
const COMMA_TAKES_MODULES = /^(?:use|import|module|m)$/;
const PROCESS_FORM = /^(?:run\??|run\/.+|&|&&|\|\||exec-epf)$/;
const JOINS_COMMANDS = /^(?:\|\+?|pipe\+?|epf|on-host)$/;
const BARE_WORD = /^(?!\.$)[\w./+=:@%-]*$/;

/** `text` is the entry up to the cursor; its Scheme starts at `from`, after the name of any comma command. */
export function completeScheme(text: string, from: number, comma?: string): Completions | undefined {
  const { lists, last } = openLists(text, from);
  const kind = last?.kind ?? "blank";
  if (kind === "string") return last!.unfinished ? completeString(text, last!.start + 1) : undefined;
  const expression = last?.expressions?.find(([, end]) => end === text.length);
  if (expression !== undefined) return completeScheme(text, expression[0]);
  if (/comment|here-string|interpolation|close/.test(kind)) return undefined;
  const start = /blank|open|prefix|extension/.test(kind) ? text.length : last!.start;
  const words = ({ items }: OpenList) =>
    items.filter(({ token }) => token.start < start).map(({ token }) => text.slice(token.start, token.end));
  const heads = lists.map((list) => words(list)[0] ?? "");
  const inner = lists.length > 0 ? words(lists[lists.length - 1]) : [];

  const isImporting =
    COMMA_TAKES_MODULES.test(comma ?? "") || heads.slice(0, -1).some((one) => TAKES_MODULES.test(one));
  const isSelecting = lists.some((list) => words(list).some((word) => word.startsWith("#:")));
  if (isImporting && lists.length > 0 && !isSelecting) return completeModule(text, start, inner);
  if (!/[,@]/.test(text[start - 1] ?? "") && isInCommand(lists, heads)) {
    return completeProcessWord(text, start, inner.length === 0 ? "program" : "any");
  }
  return plainNames(text, start, schemeNames(text.slice(start)), "");
}

/** Whether the innermost list is a program with its arguments, or a redirection. */
function isInCommand(lists: readonly OpenList[], heads: readonly string[]): boolean {
  const innermost = lists.length - 1;
  if (innermost < 1 || heads[innermost] === "begin" || JOINS_COMMANDS.test(heads[innermost])) return false;
  for (let i = innermost; i > 0 && lists[i].prefix === ""; i--) {
    if (PROCESS_FORM.test(heads[i - 1])) return true;
    if (!JOINS_COMMANDS.test(heads[i - 1])) return false;
  }
  return false;
}

/** A word that the reader would not take as it is becomes a string. */
function completeProcessWord(text: string, start: number, kind: FileKind): Completions {
  const [folder, typed] = splitPath(text.slice(start));
  const onPath = kind === "program" && folder === "";
  return {
    start,
    typed,
    candidates: onPath ? programs(typed).map((name) => ({ name })) : filesIn(folder, typed, kind),
    spell(name, ends) {
      const path = (folder === "" && name.startsWith("-") ? "./" : folder) + name;
      if (BARE_WORD.test(path)) return ends ? `${path} ` : path;
      return `"${escaped(path)}${ends ? '" ' : ""}`;
    },
  };
}

function completeString(text: string, contents: number): Completions {
  const start = Math.max(contents, text.lastIndexOf("/") + 1);
  const typed = unescaped(text.slice(start));
  return {
    start,
    typed,
    candidates: filesIn(unescaped(text.slice(contents, start)), typed, "any"),
    spell: (name, ends) => escaped(name) + (ends ? '"' : ""),
  };
}

function escaped(name: string): string {
  return name.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\t", "\\t");
}

function unescaped(source: string): string {
  return source.replace(/\\([^]?)/g, (_, one: string) => (one === "n" ? "\n" : one === "t" ? "\t" : one));
}

/** The next part of a module's name, after the parts `before`. */
function completeModule(text: string, start: number, before: readonly string[]): Completions {
  const prefix = before.map((part) => `${part} `).join("");
  const keys = publicKeys();
  for (const { name, publicInterface, builtIn } of knownModules()) {
    if (name && publicInterface && !builtIn) keys.push(keyOf(name));
  }
  for (const folder of listOf(asText)(libraryValue("guile", "%load-path"), 1)) {
    for (const { name } of filesIn([folder, ...before, ""].join("/"), "", "any")) {
      if (name.endsWith(".scm")) keys.push(prefix + name.slice(0, -".scm".length));
      else if (name.endsWith("/")) keys.push(`${prefix}${name.slice(0, -1)} `);
    }
  }
  const rests = keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  const parts = rests.map((rest) => rest.split(" ", 1)[0]);
  const goesOn = (part: string) => rests.some((rest) => rest.startsWith(`${part} `));
  const ending = (part: string) => (!goesOn(part) ? ")" : rests.includes(part) ? "" : " ");
  return { ...plainNames(text, start, parts), spell: (name, ends) => (ends ? name + ending(name) : name) };
}
