/** Makes a chunk of each npm package that the interpreter requires, so that the pack needs no node_modules. */
import { build, type Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import manifest from "../package.json" with { type: "json" };
import { packageKey } from "../shell/loader/chunks.ts";

/** koffi picks its addon by looking at the file system. In the pack it gets the one that it picks here. */
const ADDON_PACKAGES = /^@koromix\/koffi-/;

const seams: Plugin = {
  name: "seams",
  setup(builder) {
    builder.onResolve({ filter: ADDON_PACKAGES }, () => ({ path: "koffi.node", external: true }));
    builder.onResolve({ filter: /^\w/ }, ({ path }) =>
      isBuiltin(path) ? { path: path.replace(/^(node:)?/, "node:"), external: true } : undefined,
    );
  },
};

interface Packages {
  /** By key in the pack. */
  readonly chunks: Record<string, string>;
  /** The files whose code is in them. */
  readonly sources: string[];
}

/** Bundles those of package.json's dependencies that the interpreter's `chunks` require. */
export async function bundlePackages(chunks: readonly string[]): Promise<Packages> {
  // Minified, `require` goes by any name.
  const requests = new RegExp(
    `(?<=\\(")(${Object.keys(manifest.dependencies).join("|")})(/[^"]*)?(?="\\))`,
    "g",
  );
  const names = [...new Set(chunks.flatMap((text) => text.match(requests) ?? []))];
  const sources: string[] = [];
  const entries = await Promise.all(
    names.map(async (name) => [packageKey(name), await bundlePackage(name, sources)] as const),
  );
  return {
    chunks: Object.fromEntries([...entries, [packageKey("koffi.node"), addonChunk("koffi")]]),
    sources,
  };
}

/** Adds the files that it reads to `sources`. */
async function bundlePackage(name: string, sources: string[]): Promise<string> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `module.exports = require(${JSON.stringify(name)})`, resolveDir: "." },
    bundle: true,
    platform: "node",
    target: "node20",
    minify: true,
    legalComments: "eof",
    logLevel: "error",
    plugins: [seams],
    // Nothing can be found under this name, should a package look beside itself.
    define: { __dirname: '"/dev/null"', __filename: '"/dev/null/package.js"' },
    metafile: true,
    write: false,
  });
  sources.push(...Object.keys(metafile.inputs));
  const text = outputFiles[0].text.replace(
    /[^\0-\x7f]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `(function(require){var module={};${text}\nreturn module.exports})`;
}

/** A chunk that holds the native addon which the package `name` loads. */
function addonChunk(name: string): string {
  const load = createRequire(`${process.cwd()}/`);
  load(name);
  const file = Object.keys(load.cache).find((path) => path.endsWith(`/${name}.node`))!;
  const bytes = `Buffer.from("${readFileSync(file).toString("base64")}","base64")`;
  return `(function(require){return require("./core").loadAddonFromMemory(${bytes})})`;
}
