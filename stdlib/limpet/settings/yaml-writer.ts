/** From trees to YAML text that readers of YAML 1.1 and of 1.2 take in the same way. */
import type * as Yaml from "yaml";
import { Str } from "../../../shell/api/values.ts";
import type { Tree } from "./trees.ts";
import { yamlPackage } from "./yaml-reader.ts";

/** Text that some reader would take for a boolean, a number, a date or a merge key, if it had no quotes. */
const MISTAKABLE =
  /^(y|n|yes|no|on|off|<<|=|[-+]?(0b[01_]+|0x[\da-f_]+|[\d_]*\d[\d_]*(:[0-5]?\d)*(\.[\d_]*)?(e[-+]?\d+)?|\.[\d_]+)|\d{4}-\d\d?-\d\d?([t\s].*)?)$/i;

export function yamlNode(tree: Tree): Yaml.Node {
  const { Pair, Scalar, YAMLMap, YAMLSeq } = yamlPackage();
  if (Array.isArray(tree)) return Object.assign(new YAMLSeq(), { items: tree.map(yamlNode) });
  if (tree instanceof Map) {
    const items = Array.from(tree, ([key, item]) => new Pair(yamlNode(new Str(key)), yamlNode(item)));
    return Object.assign(new YAMLMap(), { items });
  }
  const scalar = new Scalar(tree instanceof Str ? tree.text : tree);
  if (typeof tree === "number") scalar.minFractionDigits = 1;
  // The package indents a block wrongly if it is the whole document and starts with a blank.
  if (tree instanceof Str && (MISTAKABLE.test(tree.text) || /^\s/.test(tree.text)))
    scalar.type = "QUOTE_DOUBLE";
  return scalar;
}

export function nodeText(node: Yaml.Node, options?: Yaml.ToStringOptions): string {
  return new (yamlPackage().Document)(node).toString({ lineWidth: 0, ...options });
}
