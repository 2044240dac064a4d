/** From YAML text to trees. The `yaml` package parses; aliases and merge keys are resolved here, within a limit. */
import type * as Yaml from "yaml";
import { type Port, readLine } from "../../../shell/api/ports.ts";
import { Str } from "../../../shell/api/values.ts";
import type { Source } from "./source.ts";
import { DEEPEST, type Table, type Tree } from "./trees.ts";

export const yamlPackage = () => require("yaml") as typeof Yaml;

/** Aliases may add this many values to a file, and ten more for each of its characters. */
const ALIAS_ALLOWANCE = 500_000;

export interface YamlDocument {
  readonly syntax: Yaml.Document.Parsed;
  readonly tree: Tree;
}

export function readDocuments(source: Source): YamlDocument[] {
  source.requireUnicode();
  const documents = yamlPackage().parseAllDocuments(source.text, {
    schema: "core",
    resolveKnownTags: false,
    merge: false,
    intAsBigInt: true,
    prettyErrors: false,
    keepSourceTokens: true,
    // The package's own check takes quadratic time.
    uniqueKeys: false,
  });
  const [error] = "empty" in documents ? documents.errors : documents.flatMap(({ errors }) => errors);
  if (error !== undefined) throw source.error(error.pos[0], error.message);
  const builder = new TreeBuilder(source);
  // The package makes a document even of a closing ... that has nothing before it.
  const real = documents.filter(
    ({ directives, contents }) => directives.docStart || contents?.range[0] !== contents?.range[1],
  );
  return real.map((syntax) => ({ syntax, tree: builder.document(syntax) }));
}

/** A key is the text that it was written as, so that `1.10` and `on` stay what they look like. */
export function keyText(node: unknown): string | undefined {
  if (!yamlPackage().isScalar(node)) return undefined;
  return typeof node.value === "string" ? node.value : (node.source ?? String(node.value));
}

export function isMergeKey(node: unknown): boolean {
  return (
    yamlPackage().isScalar(node) && node.type === "PLAIN" && node.source === "<<" && node.tag === undefined
  );
}

interface Anchor {
  readonly node: Yaml.ParsedNode;
  /** Missing while the node is being built. `size` counts its values with every alias written out. */
  built?: { tree: Tree; size: number };
}

class TreeBuilder {
  private readonly yaml = yamlPackage();
  private readonly anchors = new Map<string, Anchor>();
  private size = 0;

  constructor(private readonly source: Source) {}

  document({ contents }: Yaml.Document.Parsed): Tree {
    this.anchors.clear();
    return this.build(contents, 0);
  }

  private build(node: Yaml.ParsedNode | null, depth: number): Tree {
    if (node === null) return null;
    if (this.yaml.isAlias(node)) return this.resolve(node);
    if (depth > DEEPEST) throw this.error(node, "the data is nested too deeply");
    const anchor: Anchor = { node };
    if (node.anchor !== undefined) this.anchors.set(node.anchor, anchor);
    const before = this.size++;
    const tree = this.yaml.isMap(node)
      ? this.table(node, depth + 1)
      : this.yaml.isSeq(node)
        ? node.items.map((item) => this.build(item, depth + 1))
        : scalarTree(node);
    anchor.built = { tree, size: this.size - before };
    return tree;
  }

  private resolve(alias: Yaml.Alias.Parsed): Tree {
    const anchor = this.anchors.get(alias.source);
    if (anchor === undefined) throw this.error(alias, `no anchor &${alias.source} comes before this alias`);
    if (anchor.built === undefined)
      throw this.error(alias, `the alias *${alias.source} is inside its own anchor`);
    this.size += anchor.built.size;
    if (this.size > ALIAS_ALLOWANCE + 10 * this.source.text.length)
      throw this.error(alias, "the aliases expand to far more than the file holds");
    return anchor.built.tree;
  }

  /** A mapping's own keys win over merged ones, and an earlier merge wins over a later. */
  private table({ items }: Yaml.YAMLMap.Parsed, depth: number): Table {
    const table: Table = new Map();
    const own = new Set<string>();
    for (const { key, value } of items) {
      this.build(key, depth);
      const tree = this.build(value, depth);
      if (isMergeKey(key)) {
        for (const merged of Array.isArray(tree) ? tree : [tree]) {
          if (!(merged instanceof Map))
            throw this.error(key, "<< must be given a mapping, or a list of them");
          for (const [name, item] of merged) if (!table.has(name)) table.set(name, item);
        }
        continue;
      }
      const name = keyText(this.yaml.isAlias(key) ? this.anchors.get(key.source)!.node : key);
      if (name === undefined) {
        const template = this.source.text.startsWith("{{", key.range[0] - 1);
        throw this.error(
          key,
          template ? "a value that starts with {{ needs quotes" : "a key must be a scalar",
        );
      }
      if (own.has(name)) throw this.error(key, `the key ${name} is given twice`);
      own.add(name);
      table.set(name, tree);
    }
    return table;
  }

  private error(node: Yaml.ParsedNode, reason: string): unknown {
    return this.source.error(node.range[0], reason);
  }
}

function scalarTree({ value, tag }: Yaml.Scalar): Tree {
  if (typeof value !== "string") return value as Tree;
  // The package leaves a float that is written like an integer as text.
  return tag === "tag:yaml.org,2002:float" && /^[-+]?\d+$/.test(value) ? Number(value) : new Str(value);
}

/** Reads the text of one document. A marker at the start of a line is a marker wherever it stands. */
export function nextDocumentText(port: Port): string {
  let text = "";
  for (let line, begun = false; (line = readLine(port)) !== undefined;) {
    if (begun && /^---(\s|$)/.test(line)) {
      port.unreadString(`${line}\n`);
      break;
    }
    text += `${line}\n`;
    if (begun && /^\.\.\.(\s|$)/.test(line)) break;
    begun ||= !/^\ufeff?(\s*(#.*)?\s*$|%|\.\.\.(\s|$))/.test(line);
  }
  return text;
}
