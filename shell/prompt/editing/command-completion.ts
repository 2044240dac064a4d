/** Completing a word of a command line. `text` is the entry up to the cursor. */
import { COMMA_COMMANDS } from "../comma-commands.ts";
import { expectedBy, offerOf } from "../completion/declared.ts";
import { declaredGrammars } from "../completion/grammar.ts";
import { type FileKind, filesIn, withHome } from "./files.ts";
import { gitWords, TAKE_REFS_AND_FILES } from "./git.ts";
import type { Word } from "./pieces.ts";
import type { Candidate, Completions } from "../editor/language.ts";
import { isFolder, schemeNames, splitPath } from "../editor/names.ts";
import { commandNames } from "../no-command.ts";
import { Shell } from "../../sh/shell.ts";
import { getVariable } from "../../sh/state/access.ts";
import { visible } from "../../terminal/characters.ts";

/** Commands whose first argument, after any options, is a command. */
const RUNNERS = "command doas env exec man nice nohup setsid strace sudo type watch which xargs".split(" ");
const TAKE_FOLDERS = ["cd", "pushd", "rmdir"];
const TAKE_VARIABLES = ["export", "printenv", "unset"];

/** The names that start with the text from `start` on, and need no quoting. */
export function plainNames(text: string, start: number, names: Iterable<string>, ending = " "): Completions {
  const typed = text.slice(start);
  const candidates = [...names].filter((name) => name.startsWith(typed)).map((name) => ({ name }));
  return { start, typed, candidates, spell: (name, ends) => (ends ? name + ending : name) };
}

export function completeCommaCommand(text: string, start: number): Completions {
  return plainNames(
    text,
    start,
    COMMA_COMMANDS.map(({ names }) => names[0]),
  );
}

export function completeWord(shell: Shell, text: string, word: Word): Completions {
  const source = text.slice(word.start);
  const last = word.parts.findLast(({ style }) => style === "variable");
  if (last?.end === text.length && /^\$\{?\w*$/.test(text.slice(last.start))) {
    return completeVariable(shell, text, last.start, word);
  }
  const comma = /^,@?(?=[^'"\\]*$)/.exec(source)?.[0];
  if (comma !== undefined) {
    const names = plainNames(text, word.start + comma.length, schemeNames(source.slice(comma.length)));
    if (names.candidates.length > 0) return names;
  }
  const command = word.role === "argument" ? commandOf(word) : undefined;
  if (TAKE_VARIABLES.includes(command ?? "") && !source.includes("=")) {
    return plainNames(text, word.start, variableNames(shell), command === "export" ? "" : " ");
  }
  const isCommand = word.role === "command" || word.role === "keyword" || command === "";
  if (isCommand && !word.value.includes("/")) return completeCommand(shell, text, word);
  const kind = isCommand ? "program" : TAKE_FOLDERS.includes(command ?? "") ? "folder" : "any";
  const files = completeFile(shell, text, word, kind);
  const grammar = declaredGrammars.get(command ?? "");
  if (grammar !== undefined) {
    const words = [...word.before, word].map(({ value }) => value);
    const { candidates, kinds, skipped } = offerOf(shell, expectedBy(grammar, words), words);
    const typed = word.value.slice(skipped);
    const names = candidates.filter(({ name }) => name.startsWith(typed));
    if (names.length > 0 || kinds.length === 0) return quoting(text, word, typed, names, false);
  }
  return command === "git" ? completeForGit(text, word, files) : files;
}

function completeForGit(text: string, word: Word, files: Completions): Completions {
  const words = word.before.map(({ value }) => value);
  const before = words.slice(words.indexOf("git") + 1);
  const names = gitWords(before).filter((name) => name.startsWith(word.value));
  if (names.length === 0) return files;
  const candidates: Candidate[] = names.map((name) => ({ name }));
  const alsoFiles = TAKE_REFS_AND_FILES.includes(before[0]) && files.typed === word.value;
  const sameCase = files.candidates.filter(({ name }) => name.startsWith(word.value));
  return quoting(text, word, word.value, alsoFiles ? candidates.concat(sameCase) : candidates);
}

/** The command that will get `word`, or "" if the word is itself a command for another to run. */
function commandOf({ before }: Word): string | undefined {
  if (before.length === 0) return undefined;
  return before.find(({ value }) => !RUNNERS.includes(value) && !/^-|^\w+=/.test(value))?.value ?? "";
}

function completeCommand(shell: Shell, text: string, word: Word): Completions {
  const typed = word.value;
  let names = commandNames(shell, typed);
  // A lone Scheme name is an entry too.
  if (names.length === 0 && text.trimStart() === typed) names = schemeNames(typed);
  const candidates = names.map((name) => ({ name }));
  return quoting(text, word, typed, names.length > 0 ? candidates : filesIn("", typed, "folder"));
}

function completeFile(shell: Shell, text: string, word: Word, kind: FileKind): Completions {
  const inPath = (path: string, expands: boolean) => {
    const [folder, typed] = splitPath(path);
    const expanded = word.parts.some(({ style }) => style === "variable")
      ? withVariables(shell, folder)
      : folder;
    return quoting(text, word, typed, filesIn(expands ? withHome(expanded) : expanded, typed, kind));
  };
  const whole = inPath(word.value, text[word.start] === "~");
  // As in --file=name and PATH=one:two.
  const tail = word.value.slice(Math.max(word.value.lastIndexOf("="), word.value.lastIndexOf(":")) + 1);
  return whole.candidates.length > 0 || !word.value.includes("=") ? whole : inPath(tail, true);
}

function withVariables(shell: Shell, path: string): string {
  return path.replace(
    /\$(\w+)|\$\{(\w+)\}/g,
    (_, bare?: string, braced?: string) => getVariable(shell, bare ?? braced!) ?? "",
  );
}

function completeVariable(shell: Shell, text: string, dollar: number, { quote }: Word): Completions {
  const closing = text[dollar + 1] === "{" ? "}" : "";
  const names = plainNames(text, dollar + 1 + closing.length, variableNames(shell));
  const ending = (name: string) =>
    closing + (isFolder(getVariable(shell, name) ?? "") ? "/" : quote === "" ? " " : "");
  return { ...names, spell: (name, ends) => (ends ? name + ending(name) : name) };
}

function variableNames(shell: Shell): string[] {
  return shell.variables.visible().map(({ cell }) => cell.name);
}

/** What the user has quoted in a way of their own is left as it is, and only added to. */
function quoting(
  text: string,
  word: Word,
  typed: string,
  candidates: Candidate[],
  areFiles = true,
): Completions {
  const isWhole = typed === word.value;
  const ending = (ends: boolean) => (ends ? `${word.quote} ` : "");
  const usual = quoted(typed, word.quote, isWhole);
  const start = text.length - usual.length;
  const isEscaped = word.quote === "" && text[start - 1] === "\\";
  if (start >= word.start && text.endsWith(usual) && !isEscaped) {
    // A program would take a name that starts with a dash for an option.
    const folder = (name: string) => (areFiles && isWhole && name.startsWith("-") ? "./" : "");
    const spell = (name: string, ends: boolean) =>
      folder(name) + quoted(name, word.quote, isWhole) + ending(ends);
    return { start, typed, candidates, spell };
  }
  return {
    start: text.length,
    typed,
    candidates: candidates.filter(({ name }) => name.startsWith(typed) && !word.value.startsWith("-")),
    spell: (name, ends) => quoted(name.slice(typed.length), word.quote, false) + ending(ends),
  };
}

function quoted(name: string, quote: Word["quote"], startsWord: boolean): string {
  if (quote === "'") return name.replaceAll("'", "'\\''");
  if (quote === '"') return name.replace(/[$`"\\]/g, "\\$&");
  const escaped = name.replace(/[ !"$&'()*;<>?[\\\]`{|}]/g, "\\$&");
  const safe = escaped.replace(/[^ -~]/gu, (one) => (visible(one) === one ? one : `'${one}'`));
  return startsWord && /^[#,~]/.test(name) ? `\\${safe}` : safe;
}
