/** Bundles TypeScript with esbuild. */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { bypassEntryFiles } from "./entry-files.ts";
import { findModuleFiles } from "./library/sources.ts";

/** Makes the module "limpet:primitives". `require` has esbuild run each file only when it is first needed. */
export const primitivesTable: Plugin = {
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

/** npm packages are left to be required at run time. */
export const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
  legalComments: "none",
  logLevel: "warning",
} satisfies BuildOptions;

/** The text of one CommonJS file. */
export async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const plugins = [primitivesTable, bypassEntryFiles];
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: [entry],
    format: "cjs",
    plugins,
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}
