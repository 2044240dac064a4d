import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../runner/selection.ts";

const GENERATED = "docs/reference/names/";

const inManual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`)
  .sort();

/** The pages that people write, from the root. */
export const pages = ["README.md", ...inManual.filter((path) => !path.startsWith(GENERATED))];

/** The pages that `make docs` writes. */
export const referencePages = inManual.filter((path) => path.startsWith(GENERATED));

export const readPage = (path: string) => readFileSync(join(root, path), "utf8");
