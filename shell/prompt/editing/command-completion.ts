/** Completing a word of a command line. `text` is the entry up to the cursor. */
import { COMMA_COMMANDS } from "../comma-commands.ts";
import { offerFor } from "../completion/arguments.ts";
import type { Offer } from "../completion/declared.ts";
import { declaredGrammars } from "../completion/grammar.ts";
import { type FileKind, filesIn, withHome } from "./files.ts";
import { piecesOf, type Word } from "./pieces.ts";
import type { Candidate, Completions, Wait } from "../editor/language.ts";
import { bestMatches, isFolder, schemeNames, splitPath } from "../editor/names.ts";
import { commandNames } from "../no-command.ts";
import { Shell } from "../../sh/shell.ts";
import { getVariable } from "../../sh/state/access.ts";
import { visible } from "../../terminal/characters.ts";

/** Commands whose first argument, after any options, is a command. Each has the letters of its options that take a value. */
// prettier-ignore
const RUNNERS = new Map(Object.entries({
  builtin: "", command: "", doas: "uC", env: "uC", exec: "a", man: "", nice: "n", nohup: "", setsid: "", strace: "eop",
  sudo: "ugCDhpRTU", timeout: "ks", type: "", watch: "n", which: "", xargs: "adEILnPs",
}));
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

export function completeWord(shell: Shell, text: string, word: Word, wait: Wait): Completions {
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
  const before = word.role === "argument" ? commandOf(shell, text, word) : undefined;
  const command = before?.[0]?.value;
  if (TAKE_VARIABLES.includes(command ?? "") && !source.includes("=")) {
    return plainNames(text, word.start, variableNames(shell), command === "export" ? "" : " ");
  }
  const isCommand = word.role === "command" || word.role === "keyword" || before?.length === 0;
  if (isCommand) return completeCommand(shell, text, word);
  if (before === undefined) return completeFile(shell, text, word, "any");
  const words = [...before, { value: word.value, written: source }];
  const answer = offerFor(
    shell,
    words.map(({ value }) => value),
    words.map(({ written }) => written),
    wait,
  );
  if (answer !== undefined && "value" in answer) return completeFromOffer(shell, text, word, answer.value);
  return {
    ...plainNames(text, word.start, []),
    failure: answer && `completing ${command} failed: ${answer.failure}`,
  };
}

function completeFromOffer(shell: Shell, text: string, word: Word, offer: Offer): Completions {
  const { kinds, candidates, skipped, filtered } = offer;
  const typed = word.value.slice(skipped);
  const kind = kinds.includes("files") ? "any" : kinds.includes("folders") ? "folder" : undefined;
  const others = kinds.includes("commands")
    ? completeCommand(shell, text, word)
    : kind && completeFile(shell, text, word, kind);
  // Files are listed by their last component, and must be whole here to stand beside the other candidates.
  const folder = others ? typed.slice(0, typed.length - others.typed.length) : "";
  const beside = (others?.candidates ?? []).map((one) => ({
    ...one,
    name: folder + one.name,
    label: one.name,
  }));
  const own = new Set(candidates);
  const isOption = typed.startsWith("-") && candidates.some(({ name }) => name.startsWith(typed));
  const found = filtered
    ? candidates
    : bestMatches(isOption ? candidates : [...beside, ...candidates], typed);
  return others && !found.some((one) => own.has(one)) ? others : quoting(text, word, typed, found, false);
}

interface Spelt {
  readonly value: string;
  readonly written: string;
}

/** The words before `word`, from the command that will get it, with aliases expanded. None if it is itself a command for another to run. */
function commandOf(shell: Shell, text: string, word: Word): Spelt[] | undefined {
  const spelt = (source: string, words: Word[]) =>
    words.map(({ value, start, end }) => ({
      value: source[start] === "~" ? withHome(value) : value,
      written: source.slice(start, end),
    }));
  const words = spelt(text, word.before());
  if (words.length === 0) return undefined;
  for (const expanded = new Set<string>(); words.length > 0;) {
    const [{ value, written }] = words;
    if (declaredGrammars.has(value)) break;
    const alias =
      expanded.has(written) || shell.completions.has(value) ? undefined : shell.aliases.get(written);
    expanded.add(written);
    const last = alias === undefined ? undefined : piecesOf(shell, `${alias} `).at(-1);
    if (last?.kind === "word") words.splice(0, 1, ...spelt(alias!, last.before()));
    else if (!RUNNERS.has(value)) break;
    else {
      const start = startOfCommand(words);
      // The word that is being typed is the runner's own option, or the value of one.
      if (start > words.length || (start === words.length && word.value.startsWith("-"))) break;
      words.splice(0, start);
    }
  }
  return words;
}

/** Passes over a runner with its options, assignments, and numbers such as a time limit or a section of the manual. */
function startOfCommand(words: readonly Spelt[]): number {
  const letters = RUNNERS.get(words[0].value)!;
  let at = 1;
  while (/^-|^\w+=|^[\d.]+[smhd]?$/.test(words[at]?.value ?? "")) {
    const { value } = words[at++];
    if (/^-\w$/.test(value) && letters.includes(value[1])) at++;
  }
  return at;
}

function completeCommand(shell: Shell, text: string, word: Word): Completions {
  const typed = word.value;
  if (typed.includes("/")) return completeFile(shell, text, word, "program");
  const named = (names: string[]): Candidate[] => names.map((name) => ({ name }));
  const sources = [
    () => named(commandNames(shell, typed)),
    // A lone Scheme name is an entry too.
    () => named(text.trimStart() === typed ? schemeNames(typed) : []),
    () => bestMatches([...filesIn("", typed, "folder"), ...named(commandNames(shell, ""))], typed),
  ];
  return quoting(
    text,
    word,
    typed,
    sources.reduce<Candidate[]>((found, source) => (found.length > 0 ? found : source()), []),
  );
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
  // A `~` that was typed bare is to stay so.
  const startsWord = isWhole && !(text[word.start] === "~" && typed.includes("/"));
  const usual = quoted(typed, word.quote, startsWord);
  const start = text.length - usual.length;
  const isEscaped = word.quote === "" && text[start - 1] === "\\";
  if (start >= word.start && text.endsWith(usual) && !isEscaped) {
    // A program would take a name that starts with a dash for an option.
    const folder = (name: string) => (areFiles && isWhole && name.startsWith("-") ? "./" : "");
    const spell = (name: string, ends: boolean) =>
      folder(name) + quoted(name, word.quote, startsWord) + ending(ends);
    return { start, typed, candidates, spell };
  }
  return {
    start: text.length,
    typed,
    candidates: candidates.filter(
      ({ name }) => name.startsWith(typed) && !(areFiles && word.value.startsWith("-")),
    ),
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
