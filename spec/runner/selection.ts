import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The files under spec/ with this ending, from the root. Words in $ONLY keep the paths that hold one. */
export function selectedFiles(ending: string): string[] {
  const words = (process.env.ONLY ?? "").split(" ").filter(Boolean);
  return readdirSync(`${root}spec`, { recursive: true, encoding: "utf8" })
    .map((name) => `spec/${name}`)
    .filter((path) => path.endsWith(ending))
    .filter((path) => words.length === 0 || words.some((word) => path.includes(word)))
    .sort();
}
