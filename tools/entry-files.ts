/**
 * The library imports from the entry files in shell/api/, which only pass names on. If the bundler followed them, one
 * name from an entry file would load all the files behind it. So the build first points each import at the file that
 * defines the name, and the entry files cost nothing at run time.
 */
import type { Plugin } from "esbuild";
import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";

const IMPORT = /^import \{([^}]*)\} from "([./]*\/shell\/api\/[\w-]+\.ts)";/gm;
const EXPORT = /^export (?:\{([^}]*)\}|\* as (\w+)) from "([^"]+)";/gm;

/** `name` is `*` for all of the file. */
interface Origin {
  readonly file: string;
  readonly name: string;
}

/** For "a, b as c, type D", gives the values' names before and after renaming: [["a", "a"], ["b", "c"]]. */
function valueNames(list: string): [string, string][] {
  const items = list.split(",").map((item) => item.trim());
  return items
    .filter((item) => item !== "" && !item.startsWith("type "))
    .map((item) => item.split(" as "))
    .map(([before, after = before]) => [before, after]);
}

const tables = new Map<string, Map<string, Origin>>();

function originsIn(entry: string): Map<string, Origin> {
  let origins = tables.get(entry);
  if (origins !== undefined) return origins;
  tables.set(entry, (origins = new Map()));
  for (const [, list, whole, path] of readFileSync(entry, "utf8").matchAll(EXPORT)) {
    const file = resolve(dirname(entry), path);
    for (const [name, outer] of whole ? [["*", whole]] : valueNames(list)) origins.set(outer, { file, name });
  }
  return origins;
}

function withDirectImports(importer: string): string {
  const folder = dirname(importer);
  return readFileSync(importer, "utf8").replace(IMPORT, (statement, list: string, entry: string) => {
    const imports = valueNames(list).map(([wanted, local]) => {
      const origin = originsIn(resolve(folder, entry)).get(wanted);
      if (origin === undefined) throw new Error(`${importer}: ${entry} does not export ${wanted}`);
      const clause = origin.name === "*" ? `* as ${local}` : `{ ${origin.name} as ${local} }`;
      return `import ${clause} from "${relative(folder, origin.file)}";`;
    });
    // The same number of lines, so that the bundler's messages point at the right ones.
    return imports.join("") + statement.replace(/[^\n]/g, "");
  });
}

export const bypassEntryFiles: Plugin = {
  name: "bypass-entry-files",
  setup(builder) {
    builder.onLoad({ filter: /\/stdlib\/.*\.ts$/ }, ({ path }) => ({
      contents: withDirectImports(path),
      loader: "ts",
    }));
  },
};
