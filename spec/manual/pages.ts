import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../runner/selection.ts";

/** The pages that people write, from the root. */
export const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The pages that `make docs` writes. */
export const referencePages = readdirSync(join(root, "docs/reference")).map(
  (name) => `docs/reference/${name}`,
);

export const readPage = (path: string) => readFileSync(join(root, path), "utf8");
