/** Bundles TypeScript with esbuild. */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { findModuleFiles } from "./library/sources.ts";

/** Makes the module "limpet:primitives". `require` has esbuild run each file only when it is first needed. */
const primitives: Plugin = {
  name: "primitives",
  setup(builder) {
    builder.onResolve({ filter: /^limpet:primitives$/ }, ({ path }) => ({ path, namespace: "limpet" }));
    builder.onLoad({ filter: /./, namespace: "limpet" }, () => {
      const rows = [...findModuleFiles()].flatMap(([key, files]) =>
        files.primitives ? `${JSON.stringify(key)}: () => require("./${files.primitives}").library` : [],
      );
      return { contents: `export default { __proto__: null, ${rows.join(",")} }`, resolveDir: "." };
    });
  },
};

/** The text of one CommonJS file, all ASCII. npm packages are left to be required at run time. */
export async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    packages: "external",
    plugins: [primitives],
    logLevel: "warning",
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** The text that shell/boot.ts expects of the interpreter. */
export async function bundleInterpreter(): Promise<string> {
  const text = await bundle("shell/main.ts", {
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
  });
  // esbuild leaves other characters only in regular expressions, where this escape means the same.
  const ascii = text.replace(
    /[^\0-\x7f]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `(function(require,__dirname){"use strict";var module={};${ascii}\nreturn module.exports})`;
}
