/** Finds the files of the built-in library. */
import { readdirSync, readFileSync } from "node:fs";

export interface ModuleFiles {
  scheme?: string;
  primitives?: string;
}

/** The primitives in this folder need the reader or the expander, and belong to modules under `(guile)`. */
const ENGINE_PRIMITIVES = "shell/library";

/** By module key. Paths are from the project's root, which must be the current folder. */
export function findModuleFiles(): Map<string, ModuleFiles> {
  const modules = new Map<string, ModuleFiles>();
  for (const [folder, prefix] of [
    ["stdlib", ""],
    [ENGINE_PRIMITIVES, "guile "],
  ]) {
    for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
      const path = `${folder}/${name}`;
      const kind = name.endsWith(".scm")
        ? "scheme"
        : name.endsWith(".ts") && declaresLibrary(path) && "primitives";
      if (!kind) continue;
      const key = prefix + name.replace(/\.\w+$/, "").replaceAll("/", " ");
      const files = modules.get(key) ?? {};
      if (files[kind]) throw new Error(`${path} and ${files[kind]} are both the module (${key})`);
      modules.set(key, { ...files, [kind]: path });
    }
  }
  return modules;
}

function declaresLibrary(path: string): boolean {
  return /^export const library\b/m.test(readFileSync(path, "utf8"));
}
