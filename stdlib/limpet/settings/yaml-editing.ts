/** Changing the data in a YAML file. Only the text of what changes is replaced, so comments and layout stay. */
import type * as Yaml from "yaml";
import { StandardError } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";
import { formatError, Source } from "./source.ts";
import { isSameTree, type Table, type Tree } from "./trees.ts";
import { isMergeKey, keyText, readDocuments, type YamlDocument, yamlPackage } from "./yaml-reader.ts";
import { nodeText, yamlNode } from "./yaml-writer.ts";

/** A change to an anchored value also changes its aliases, and a further round puts right those that should differ. */
const MOST_ROUNDS = 10;

interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Whether it overrides an alias or a merged key, which a change to the anchor may make needless. */
  readonly overrides?: boolean;
}

/** Gives text that has been read back as `wanted`. */
export function editedYaml(source: Source, wanted: readonly Tree[]): string {
  const refusal = (reason: string) => formatError("YAML", `cannot change ${source.file}: ${reason}`);
  let { text } = source;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let documents: YamlDocument[];
    try {
      documents = readDocuments(new Source("YAML", text));
    } catch (thrown) {
      throw thrown instanceof StandardError
        ? refusal("an alias would lose its anchor, or a key has an anchor, a tag or a ?")
        : thrown;
    }
    if (documents.length === 0)
      return wanted[0] === null ? text : text.replace(/[^\n]$/, "$&\n") + nodeText(yamlNode(wanted[0]));
    if (documents.every(({ tree }, i) => isSameTree(tree, wanted[i]))) return text;
    const editor = new Editor(text);
    const all = documents.flatMap(({ syntax, tree }, i) =>
      editor.document(syntax.contents!, tree, wanted[i]),
    );
    text = applied(
      text,
      all.every((splice) => splice.overrides) ? all : all.filter((splice) => !splice.overrides),
    );
  }
  throw refusal("a key that << merges in cannot be removed");
}

/** Splices that start at one place are taken in the order given. */
function applied(text: string, splices: Splice[]): string {
  let [result, at] = ["", 0];
  for (const splice of splices.sort((a, b) => a.start - b.start)) {
    result += text.slice(at, splice.start) + splice.text;
    at = Math.max(at, splice.end);
  }
  return result + text.slice(at);
}

class Editor {
  private readonly yaml = yamlPackage();

  constructor(private readonly text: string) {}

  document(node: Yaml.ParsedNode, old: Tree, wanted: Tree): Splice[] {
    const [start] = node.range;
    const text = (this.column(start) > 0 ? "\n" : "") + this.block(wanted, 0);
    return this.revise(node, old, wanted, false) ?? [{ start, end: this.end(node), text }];
  }

  /** Gives `undefined` if the whole entry that holds `node` must be written anew. */
  private revise(
    node: Yaml.ParsedNode | null,
    old: Tree,
    wanted: Tree,
    inFlow: boolean,
  ): Splice[] | undefined {
    const { yaml } = this;
    if (isSameTree(old, wanted)) return [];
    if (yaml.isScalar(node)) return this.reviseScalar(node, old, wanted, inFlow);
    if (yaml.isMap(node) && old instanceof Map && wanted instanceof Map && wanted.size > 0 && old.size > 0)
      return node.flow ? this.reviseFlow(node, old, wanted) : this.reviseMap(node, old, wanted);
    if (
      yaml.isSeq(node) &&
      Array.isArray(old) &&
      Array.isArray(wanted) &&
      wanted.length > 0 &&
      old.length > 0
    )
      return node.flow ? this.reviseFlow(node, old, wanted) : this.reviseSeq(node, old, wanted);
    return undefined;
  }

  private reviseScalar(
    node: Yaml.Scalar.Parsed,
    old: Tree,
    wanted: Tree,
    inFlow: boolean,
  ): Splice[] | undefined {
    const [start, end] = node.range;
    const fresh = yamlNode(wanted);
    if (!this.yaml.isScalar(fresh) || start === end || node.type?.startsWith("BLOCK")) return undefined;
    if (node.tag !== undefined && !(old instanceof Str && wanted instanceof Str)) return undefined;
    if (wanted instanceof Str && node.type?.startsWith("QUOTE")) fresh.type = node.type;
    else if (wanted instanceof Str && inFlow && /[,[\]{}]/.test(wanted.text)) fresh.type = "QUOTE_DOUBLE";
    const text = nodeText(fresh).trimEnd();
    return text.includes("\n") ? undefined : [{ start, end, text }];
  }

  /** What is between brackets is written anew, unless only its values change. */
  private reviseFlow(
    node: Yaml.YAMLMap.Parsed | Yaml.YAMLSeq.Parsed,
    old: Table | Tree[],
    wanted: Table | Tree[],
  ): Splice[] {
    const [before, after] = [old, wanted].map((tree) => new Map<string | number, Tree>(tree.entries()));
    const parts = node.items.map((item, i) => {
      const [key, value] = this.yaml.isPair(item) ? [keyText(item.key) ?? "", item.value] : [i, item];
      return after.has(key) ? this.revise(value, before.get(key)!, after.get(key)!, true) : undefined;
    });
    if (parts.length === after.size && parts.every((part) => part !== undefined)) return parts.flat();
    const [start, end] = node.range;
    const fresh = Object.assign(yamlNode(wanted), { flow: true });
    const text = nodeText(fresh, { flowCollectionPadding: this.text[start + 1] === " " });
    return [{ start, end, text: indented(text, this.indentAt(start) + 2) }];
  }

  private reviseMap(map: Yaml.YAMLMap.Parsed, old: Table, wanted: Table): Splice[] | undefined {
    const starts = map.items.map(({ key }) => key.range[0]);
    const column = this.column(starts[0]);
    const added = new Map([...wanted].filter(([key, item]) => !isSameTree(old.get(key), item)));
    const splices: Splice[] = [];
    for (const [i, { key, value }] of map.items.entries()) {
      const name = keyText(key);
      if (name === undefined || isMergeKey(key)) continue;
      const [start, end] = [starts[i], this.end(value ?? key)];
      added.delete(name);
      if (wanted.has(name)) {
        const anew = () => this.rewritten(start, end, value, new Map([[name, wanted.get(name)!]]));
        splices.push(...(this.revise(value, old.get(name)!, wanted.get(name)!, false) ?? [anew()]));
      } else if (column === this.indentAt(start)) splices.push(this.removal(start, end));
      // The first key of a list's item shares its line with the dash, which must stay.
      else if (wanted.has(keyText(map.items[1]?.key) ?? ""))
        splices.push({ start, end: starts[1], text: "" });
      else return undefined;
    }
    for (const [key, item] of added)
      splices.push({
        ...this.lineAfter(this.end(map), new Map([[key, item]]), column),
        overrides: old.has(key),
      });
    return splices;
  }

  /** Items that are the same at the start and at the end are left alone, and the others are paired in order. */
  private reviseSeq(seq: Yaml.YAMLSeq.Parsed, old: Tree[], wanted: Tree[]): Splice[] | undefined {
    const tokens = (seq.srcToken as Yaml.CST.BlockSequence).items.flatMap(({ start }) => start);
    const dashes = tokens.filter(({ type }) => type === "seq-item-ind").map(({ offset }) => offset);
    const column = this.column(dashes[0]);
    if (old.length !== wanted.length && column !== this.indentAt(dashes[0])) return undefined;
    let tail = 0;
    while (tail < Math.min(old.length, wanted.length) && isSameTree(old.at(-1 - tail), wanted.at(-1 - tail)))
      tail++;
    const [had, has] = [old.length - tail, wanted.length - tail];
    const splices = seq.items.slice(0, had).flatMap((item, i) => {
      if (i >= has) return this.removal(dashes[i], this.end(item));
      return (
        this.revise(item, old[i], wanted[i], false) ??
        this.rewritten(dashes[i], this.end(item), item, [wanted[i]])
      );
    });
    if (has <= had) return splices;
    const added = wanted.slice(had, has);
    if (had > 0) return [...splices, this.lineAfter(this.end(seq.items[had - 1]), added, column)];
    return [
      { start: dashes[0], end: dashes[0], text: `${this.block(added, column)}\n${" ".repeat(column)}` },
    ];
  }

  private rewritten(start: number, end: number, node: Yaml.ParsedNode | null, entry: Tree): Splice {
    const gap = this.text[end] === "#" ? " " : "";
    return {
      start,
      end,
      text: this.block(entry, this.column(start)) + gap,
      overrides: this.yaml.isAlias(node),
    };
  }

  /** Takes the newline before the entry, since the one after it may be where something is added. */
  private removal(start: number, end: number): Splice {
    const first = start - this.column(start);
    return { start: Math.max(0, first - 1), end: this.lineEnd(end) + (first === 0 ? 1 : 0), text: "" };
  }

  private lineAfter(at: number, entries: Tree, column: number): Splice {
    const end = this.lineEnd(at);
    return { start: end, end, text: `\n${" ".repeat(column)}${this.block(entries, column)}` };
  }

  private block(tree: Tree, column: number): string {
    return indented(nodeText(yamlNode(tree)), column);
  }

  /** Where a node's own text ends, before any comment or blank line. */
  private end(node: Yaml.ParsedNode): number {
    if (this.yaml.isCollection(node) && !node.flow) {
      const last = node.items.at(-1)!;
      return this.end(this.yaml.isPair(last) ? (last.value ?? last.key) : last);
    }
    let [, end] = node.range;
    while (end > node.range[0] && this.text[end - 1] === "\n") end--;
    return end;
  }

  private lineEnd(at: number): number {
    const end = this.text.indexOf("\n", at);
    return end < 0 ? this.text.length : end;
  }

  private column(at: number): number {
    return at === 0 ? 0 : at - this.text.lastIndexOf("\n", at - 1) - 1;
  }

  private indentAt(at: number): number {
    return this.text.slice(at - this.column(at), at).search(/[^ ]|$/);
  }
}

/** For text that is put in at `column`, and has no newline at its end. */
function indented(text: string, column: number): string {
  return text.replace(/\n$/, "").replace(/\n(?=[^\n])/g, `\n${" ".repeat(column)}`);
}
