/**
 * Between INI text and trees. The format has no standard: this reads what Python's configparser, git, MySQL, systemd
 * and PHP have in common. npm's `ini` is not used, because it reports no errors and cuts a value at any # or ;.
 */
import { doubleToString } from "../../../shell/api/numbers.ts";
import { StandardError } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";
import { Source } from "./source.ts";
import { isSameTree, type Table, topTable, type Tree, unwritable } from "./trees.ts";

export interface IniOptions {
  /** The keys that get a vector of every value that they are given. */
  readonly lists: readonly string[];
  readonly inlineComments: boolean;
}

interface Line {
  /** Without the blanks around it. */
  readonly text: string;
  readonly indent: number;
  /** The index of `text` in the source. */
  readonly at: number;
}

const COMMENT = /^[;#]/;
/** `colour = #fff` and `issue #5` are values. */
const INLINE_COMMENT = /(^|\s);.*|\s#(\s.*)?$|^#\s.*/;
const SECTION = /^\[(.+?)\]\s*(?:[;#].*)?$/;
const QUOTED = /^(?:"([^"]*)"|'([^']*)')(?:\s*[;#].*)?$/;
/** The sign is the first = or ": ", or failing those a bare colon. MySQL's `!include FILE` has none. */
const ENTRY = [/^(.*?)\s*(?:=|:(?=\s|$))\s*(.*)$/, /^(![a-z]+)\s+(.*)$/, /^(.*?)\s*:(.*)$/];
const PLAIN_ENTRY = /^\w[\w .-]*=(?!=)/;

export function readIni(source: Source, options: IniOptions): Table {
  const root: Table = new Map();
  const lines = linesOf(source.text);
  for (let section = root, i = 0; i < lines.length;) {
    const line = lines[i++];
    if (line.text === "") continue;
    if (line.text.startsWith("[")) {
      section = openSection(root, line, source);
      continue;
    }
    const [, key = line.text.replace(INLINE_COMMENT, "").trim(), first] =
      ENTRY.map((pattern) => pattern.exec(line.text)).find(Boolean) ?? [];
    if (key === "") throw source.error(line.at, "the key is missing");
    if (first === undefined && /\s|\0/.test(key))
      throw source.error(line.at, "expected KEY = VALUE or a [section]");
    let value: Tree = true;
    if (first !== undefined) {
      const parts = [first];
      for (let next; (next = continuation(lines, i, line, parts)) !== undefined; i = next + 1) {
        if (/\s\\$/.test(parts.at(-1)!)) parts.push(parts.pop()!.slice(0, -1) + lines[next].text);
        else parts.push(...lines.slice(i, next + 1).map(({ text }) => text));
      }
      if (first === "" && parts.length > 1) parts.shift();
      value = new Str(parts.map((part) => valueIn(part, options, parts.length === 1)).join("\n"));
    }
    addEntry(section, key, value, options);
  }
  return root;
}

/** All but the comments. */
function linesOf(text: string): Line[] {
  return Array.from(text.matchAll(/(?<![^\n])([^\S\n]*)([^\n]*)/g), ({ 1: blanks, 2: rest, index }) => ({
    text: rest.trimEnd(),
    indent: blanks.length,
    at: index + blanks.length,
  })).filter((line) => !COMMENT.test(line.text));
}

function openSection(root: Table, line: Line, source: Source): Table {
  const name = SECTION.exec(line.text)?.[1].trim();
  if (!name) throw source.error(line.at, "a section's name must stand alone between [ and ]");
  const section = root.get(name) ?? new Map();
  if (!(section instanceof Map)) throw source.error(line.at, `${name} is both a key and a section`);
  root.set(name, section);
  return section;
}

/** The index of the line at or after `from` that goes on with the value of `entry`, if there is one. */
function continuation(lines: Line[], from: number, entry: Line, parts: string[]): number | undefined {
  if (/\s\\$/.test(parts.at(-1)!)) return from < lines.length ? from : undefined;
  while (lines[from]?.text === "") from++;
  const next = lines[from];
  if (next === undefined || next.indent <= entry.indent) return undefined;
  // People indent unevenly, so a line that looks like an entry or a section is one, unless it is in a list of lines.
  return parts[0] !== "" && (PLAIN_ENTRY.test(next.text) || SECTION.test(next.text)) ? undefined : from;
}

function valueIn(text: string, { inlineComments }: IniOptions, mayBeQuoted: boolean): string {
  const quoted = mayBeQuoted ? QUOTED.exec(text) : null;
  if (quoted !== null && (inlineComments || /["']$/.test(text))) return quoted[1] ?? quoted[2];
  return (inlineComments ? text.replace(INLINE_COMMENT, "") : text).trim();
}

function addEntry(section: Table, written: string, value: Tree, { lists }: IniOptions): void {
  const key = written.replace(/(?<=.)\[\]$/, "");
  const earlier = section.get(key);
  if (key === written && !lists.includes(key)) section.set(key, value);
  else if (Array.isArray(earlier)) earlier.push(value);
  else section.set(key, [value]);
}

export function iniText(tree: Tree): string {
  const members = [...topTable(tree, "INI")];
  const blocks = [
    members.map(([key, item]) => (item instanceof Map ? "" : entryText(key, item, ""))).join(""),
  ];
  for (const [name, section] of members) {
    if (!(section instanceof Map)) continue;
    if (!readsAs(`[${name}]`, name, new Map()))
      throw unwritable("INI", "a section", `.${name}`, "its name would be misread");
    blocks.push(
      `[${name}]\n${Array.from(section, ([key, item]) => entryText(key, item, `.${name}`)).join("")}`,
    );
  }
  return blocks.filter((block) => block !== "").join("\n");
}

/** A vector repeats its key. Of the ways to write a value, the first that reads back is taken. */
function entryText(key: string, tree: Tree, parent: string): string {
  if (Array.isArray(tree) && !tree.some(Array.isArray))
    return tree.map((item) => entryText(key, item, parent)).join("");
  const path = `${parent}.${key}`;
  if (typeof tree === "object" && !(tree instanceof Str))
    throw unwritable("INI", "this value", path, "a section holds only text, numbers and booleans");
  const text =
    tree instanceof Str ? tree.text : typeof tree === "number" ? doubleToString(tree) : String(tree);
  const spellings = key.startsWith("!")
    ? [`${key} ${text}`]
    : [
        ` ${text.replaceAll("\n", "\n    ")}`,
        ` "${text}"`,
        ` '${text}'`,
        `\n${text}`.replaceAll("\n", "\n    "),
      ].map((value) => `${key} =${value}`.trimEnd());
  const line = spellings.find((spelling) => readsAs(spelling, key, new Str(text)));
  if (line === undefined) throw unwritable("INI", "this entry", path, "it would be misread");
  return `${line}\n`;
}

function readsAs(text: string, key: string, tree: Tree): boolean {
  try {
    return isSameTree(
      readIni(new Source("INI", `${text}\n\n`), { lists: [], inlineComments: true }),
      new Map([[key, tree]]),
    );
  } catch (thrown) {
    if (thrown instanceof StandardError) return false;
    throw thrown;
  }
}
