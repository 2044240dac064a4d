/** The workload of the language server. */
import { execaSync } from "execa";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Workload } from "./compare.ts";
import { writeLongScript } from "./inputs.ts";

const TARGET_SECONDS = 0.3;

export const editingWorkloads: Workload[] = [
  {
    name: "lsp/diagnostics",
    title: "From an edit of a 1,000-line file to its diagnostics",
    command: (limpet) => ["node", "editor.mjs", limpet],
    against: "the target",
    reference: () => ["sh", "-c", `echo ${TARGET_SECONDS} >&2`],
    gauge: "reported",
    limit: 1,
    prepare(folder) {
      writeLongScript(folder, readFileSync("spec/bench/shell/long-part.scm", "utf8"));
      const options = [
        "--bundle",
        "--platform=node",
        "--format=esm",
        `--outfile=${join(folder, "editor.mjs")}`,
      ];
      execaSync(resolve("node_modules/.bin/esbuild"), ["spec/bench/editor.ts", ...options]);
    },
  },
];
