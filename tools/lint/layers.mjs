/** The linter's rule for the direction of imports. docs/internals/architecture.md says what each layer is for. */
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A file may import from its own layer and from those before it. The last of `shell` is the files at its top. */
const LAYERS = [
  "posix",
  "shell/runtime",
  "shell/system",
  "shell/patterns",
  "shell/reader",
  "shell/compiler",
  "shell/expander",
  "shell/loader",
  "shell/cache",
  "shell/terminal",
  "shell/diagnostics",
  "shell/interop",
  "shell/sh",
  "shell/prompt",
  "shell/tools",
  "shell/embedding",
  "shell/library",
  "shell/executable",
  "shell/cli",
  "shell/api",
  "shell",
  "stdlib",
  "tools",
];

/** @param {string} file A path from the project's root. */
function layerOf(file) {
  const folder = dirname(file);
  const inShell = folder.startsWith("shell/") ? folder.split("/", 2).join("/") : folder.split("/")[0];
  return LAYERS.indexOf(inShell);
}

/**
 * Says what is wrong with an import, if anything. Both paths are from the project's root.
 * @param {string} importer
 * @param {string} imported
 */
export function faultOf(importer, imported) {
  if (importer.startsWith("spec/") || dirname(importer) === "." || imported === "package.json")
    return undefined;
  const [from, to] = [layerOf(importer), layerOf(imported)];
  if (from < 0) return `${dirname(importer)} is in no layer. Add it to tools/lint/layers.mjs.`;
  if (to < 0 || to > from) return `${LAYERS[from]} may not import ${imported}, which is in a later layer.`;
  if (LAYERS[from] === "stdlib" && imported.startsWith("shell/") && LAYERS[to] !== "shell/api")
    return "The library imports from shell/ only through the entry files in shell/api/.";
  return undefined;
}

/** @typedef {{ type: string, value?: unknown, name?: string }} Node */

/** @param {{ filename: string, report(problem: { node: Node, message: string }): void }} context */
function create(context) {
  /** @param {Node | null | undefined} node The text that names the imported file. */
  function check(node) {
    if (typeof node?.value !== "string" || !node.value.startsWith(".")) return;
    const imported = resolve(dirname(context.filename), node.value);
    const message = faultOf(relative(ROOT, context.filename), relative(ROOT, imported));
    if (message !== undefined) context.report({ node, message });
  }
  /** @param {{ source?: Node | null }} declaration */
  const checkSource = ({ source }) => check(source);
  return {
    ImportDeclaration: checkSource,
    ImportExpression: checkSource,
    ExportNamedDeclaration: checkSource,
    ExportAllDeclaration: checkSource,
    /** @param {{ callee: Node, arguments: Node[] }} call */
    CallExpression: (call) => call.callee.name === "require" && check(call.arguments[0]),
  };
}

export default { meta: { name: "limpet" }, rules: { layers: { create } } };
