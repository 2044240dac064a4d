import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { selectedFiles } from "./spec/runner/selection.ts";

const runsCases = selectedFiles(".cases").length > 0;

/** With LIMPET set, the tests of the source alone are left out: they would give what they gave the first time. */
function isWanted(path: string): boolean {
  const text = readFileSync(path, "utf8");
  return (
    !process.env.LIMPET ||
    !text.includes('"../../') ||
    /runner\/(executables|fixtures|run)|\/terminal\.ts/.test(text)
  );
}

/** In the product, `require` of a source file loads a chunk. For the tests that import source, it becomes an import. */
export const requireAsImport = {
  name: "require-as-import",
  transform(code: string) {
    let imports = "";
    const body = code.replace(/\brequire\(("\.[^"]+\.ts")\)/g, (_, path: string, at: number) => {
      imports += `import * as required${at} from ${path};`;
      return `required${at}`;
    });
    return imports === "" ? undefined : imports + body;
  },
};

export default defineConfig({
  plugins: [requireAsImport],
  test: {
    include: [...selectedFiles(".test.ts").filter(isWanted), ...(runsCases ? ["spec/runner/cases.ts"] : [])],
    setupFiles: ["spec/runner/find-addon.ts"],
    // For the tests that pass this environment on, with the user's own HOME.
    env: { LIMPET_NO_CACHE: "1" },
    maxConcurrency: availableParallelism() + 1,
    // Longer than the runner's own limit, which ends the case's processes and shows their output.
    testTimeout: 90_000,
    slowTestThreshold: 5_000,
    // Worker threads cannot change folder or fork, as the tests of the addon do.
    pool: "forks",
  },
});
