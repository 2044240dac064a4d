/**
 * Cuts the interpreter into chunks (see shell/loader/chunks.ts), since V8 takes time over every function in a
 * script, run or not. The core is all that shell/main.ts imports. A file that is loaded by `require`, as each
 * module's primitives are, starts another chunk, and esbuild puts what several of those share into more.
 */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { CORE } from "../shell/loader/chunks.ts";
import { COMMON, primitivesTable } from "./bundle.ts";
import { bypassEntryFiles } from "./entry-files.ts";

const MAIN = "shell/main.ts";
const FROM_CORE = "core:";

/** By name. Each is the text of a `ChunkCode`, all ASCII. */
export async function bundleChunks(): Promise<Record<string, string>> {
  const lazy = new Set<string>();
  const coreFiles = new Set(Object.keys((await bundle({ entryPoints: [MAIN] }, lazy)).metafile.inputs));
  // Splitting is slow, so every entry point is found first, and it is done once.
  for (const file of requiredFiles()) lazy.add(file);
  const entryPoints = [...lazy].sort().map((file) => ({ in: file, out: chunkName(file) }));
  const outputs = await bundle({ entryPoints, splitting: true, chunkNames: "[hash]" }, lazy, coreFiles);
  if (lazy.size > entryPoints.length) throw new Error(`cannot find where ${[...lazy].at(-1)} is required`);
  const shared = new Map<string, string>();
  const chunks = outputs.outputFiles.map(({ path, text }) => [basename(path, ".js"), wrap(text, shared)]);

  const exports = Array.from(shared, ([wanted, alias]) => {
    const [file, name] = wanted.split(" ");
    return `export ${name === "*" ? `* as ${alias}` : `{ ${name} as ${alias} }`} from "./${file}";`;
  });
  const stdin = { contents: `export * from "./${MAIN}";${exports.join("")}`, resolveDir: "." };
  const [core] = (await bundle({ stdin }, lazy)).outputFiles;
  return Object.fromEntries([[CORE, wrap(core.text, shared)], ...chunks]) as Record<string, string>;
}

function* requiredFiles(): Generator<string> {
  for (const top of ["posix", "shell", "stdlib"]) {
    for (const name of readdirSync(top, { recursive: true, encoding: "utf8" })) {
      const text = name.endsWith(".ts") ? readFileSync(join(top, name), "utf8") : "";
      for (const [, path] of text.matchAll(/\brequire\(\s*"(\.[^"]+\.ts)"/g))
        yield join(top, dirname(name), path);
    }
  }
}

function chunkName(file: string): string {
  return file.replace(/\.ts$/, "").replaceAll("/", ".");
}

/** Adds the files that are required to `lazy`. Those in `outside` are left to the core. */
function bundle(options: BuildOptions, lazy: Set<string>, outside = new Set<string>()) {
  const seams: Plugin = {
    name: "seams",
    setup(builder) {
      builder.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const file = relative(".", resolve(resolveDir, path));
        if (kind === "require-call")
          return { path: `./${chunkName(lazy.add(file) && file)}`, external: true };
        if (!outside.has(file)) return undefined;
        if (kind === "entry-point") throw new Error(`${file} is both required and part of the core`);
        return { path: FROM_CORE + file, external: true };
      });
    },
  };
  const plugins = [primitivesTable, bypassEntryFiles, seams];
  return build({
    ...COMMON,
    ...options,
    plugins,
    format: "esm",
    minify: true,
    outdir: "chunks",
    metafile: true,
    write: false,
  });
}

/** Turns an ES module into a function. `shared` gives a short name to each "file name" that it takes from the core. */
function wrap(module: string, shared: Map<string, string>): string {
  const aliasFor = (wanted: string) =>
    shared.get(wanted) ?? shared.set(wanted, `$${shared.size.toString(36)}`).get(wanted)!;
  const pairs = (list: string) => (list === "" ? [] : list.split(",").map((item) => item.split(" as ")));
  const fromCore: string[] = [];
  let imports = "";
  let exports = "{}";
  const body = module
    .replace(/(?<![\w$."'`])import\*as ([\w$]+) from"core:/g, 'import{* as $1}from"core:')
    .replace(
      /(?<![\w$."'`])import(?:\{([\w$,* ]*)\}from)?"([^"]+)";/g,
      (_, list: string = "", path: string) => {
        const inCore = path.startsWith(FROM_CORE);
        const fields = pairs(list).map(
          ([name, local = name]) =>
            `${inCore ? aliasFor(`${path.slice(FROM_CORE.length)} ${name}`) : name}:${local}`,
        );
        if (inCore) fromCore.push(...fields);
        else imports += `var{${fields.join(",")}}=require("${path.replace(/\.js$/, "")}");`;
        return "";
      },
    )
    .replace(/export\{([\w$, ]*)\};\s*$/, (_, list: string) => {
      exports = `{${pairs(list)
        .map(([local, name = local]) => `${name}:${local}`)
        .join(",")}}`;
      return "";
    })
    // esbuild leaves other characters only in regular expressions, where this escape means the same.
    .replace(/[^\0-\x7f]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
  if (fromCore.length > 0) imports = `var{${fromCore.join(",")}}=require("./${CORE}");${imports}`;
  return `(function(require,__dirname){"use strict";${imports}${body}\nreturn${exports}})`;
}
