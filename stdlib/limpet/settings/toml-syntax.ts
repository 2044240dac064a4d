/** Between TOML text and trees. toml-eslint-parser parses and validates. TOML 1.1 is read, and 1.0 is written. */
import type * as Toml from "toml-eslint-parser";
import { ESCAPED_BYTE } from "../../../posix/text.ts";
import { doubleToString } from "../../../shell/api/numbers.ts";
import { Str } from "../../../shell/api/values.ts";
import type { Source } from "./source.ts";
import { DEEPEST, type Table, topTable, type Tree, unwritable } from "./trees.ts";

/** The strings that were read as dates or times, so that they are written back as such. */
const dates = new WeakSet<Str>();

export function readToml(source: Source): Table {
  function treeOf(node: Toml.AST.TOMLContentNode, depth: number): Tree {
    if (depth > DEEPEST) throw source.error(node.range[0], "the data is nested too deeply");
    if (node.type === "TOMLArray") return node.elements.map((item) => treeOf(item, depth + 1));
    if (node.type === "TOMLInlineTable") return fill(new Map(), node.body, depth + 1);
    if (node.kind === "string") return new Str(node.value);
    if (node.kind === "integer") return node.bigint;
    if (node.kind === "float" || node.kind === "boolean") return node.value;
    const date = Object.assign(new Str(node.datetime), { readOnly: true });
    dates.add(date);
    return date;
  }

  function fill(table: Table, entries: (Toml.AST.TOMLKeyValue | Toml.AST.TOMLTable)[], depth: number): Table {
    for (const entry of entries) {
      const path = entry.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));
      if (entry.type === "TOMLTable")
        fill(tableAt(table, entry.resolvedKey), entry.body, depth + path.length);
      else tableAt(table, path.slice(0, -1)).set(path.at(-1)!, treeOf(entry.value, depth + path.length));
    }
    return table;
  }

  return fill(new Map(), parse(source).body[0].body, 0);
}

function parse(source: Source): Toml.AST.TOMLProgram {
  source.requireUnicode();
  const toml = require("toml-eslint-parser") as typeof Toml;
  try {
    return toml.parseTOML(source.text, { tomlVersion: "1.1" });
  } catch (thrown) {
    throw thrown instanceof toml.ParseError ? source.error(thrown.index, thrown.message) : thrown;
  }
}

/** Makes what is missing on the way. The parser has checked that nothing else stands there. */
function tableAt(root: Table, path: readonly (string | number)[]): Table {
  return path.reduce<Tree>((parent, step, i) => {
    const empty = typeof path[i + 1] === "number" ? [] : new Map();
    if (typeof step === "number") return ((parent as Tree[])[step] ??= empty);
    return (parent as Table).get(step) ?? (parent as Table).set(step, empty).get(step)!;
  }, root) as Table;
}

export function tomlText(tree: Tree): string {
  return sections(topTable(tree, "TOML"), "", "", false).join("\n");
}

/** A table's own entries come first, since whatever follows a header belongs to it. */
function sections(table: Table, name: string, path: string, inArray: boolean): string[] {
  let entries = "";
  const nested: string[][] = [];
  for (const [key, item] of table) {
    const [inner, at] = [
      name === "" ? keyText(key, path) : `${name}.${keyText(key, path)}`,
      `${path}.${key}`,
    ];
    if (item instanceof Map) nested.push(sections(item, inner, at, false));
    else if (Array.isArray(item) && item.length > 0 && item.every((member) => member instanceof Map))
      nested.push(item.flatMap((member, i) => sections(member, inner, `${at}[${i}]`, true)));
    else entries += `${keyText(key, path)} = ${inlineText(item, at)}\n`;
  }
  const needsHeader = name !== "" && (inArray || entries !== "" || nested.length === 0);
  const own = (needsHeader ? (inArray ? `[[${name}]]\n` : `[${name}]\n`) : "") + entries;
  return own === "" ? nested.flat() : [own, ...nested.flat()];
}

function inlineText(tree: Tree, path: string): string {
  if (tree === null) throw unwritable("TOML", "null", path, "TOML has no null");
  if (tree instanceof Str) return dates.has(tree) ? tree.text : quoted(tree.text, path);
  if (Array.isArray(tree)) return `[${tree.map((item, i) => inlineText(item, `${path}[${i}]`)).join(", ")}]`;
  if (tree instanceof Map) {
    const entries = Array.from(
      tree,
      ([key, item]) => `${keyText(key, path)} = ${inlineText(item, `${path}.${key}`)}`,
    );
    return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
  }
  if (typeof tree !== "number") return String(tree);
  return Number.isFinite(tree)
    ? doubleToString(tree)
    : Number.isNaN(tree)
      ? "nan"
      : tree > 0
        ? "inf"
        : "-inf";
}

function keyText(key: string, path: string): string {
  return /^[\w-]+$/.test(key) ? key : quoted(key, path);
}

function quoted(text: string, path: string): string {
  if (ESCAPED_BYTE.test(text)) throw unwritable("TOML", "a string", path, "it has bytes that are not UTF-8");
  return JSON.stringify(text).replaceAll("\x7f", "\\u007f");
}
