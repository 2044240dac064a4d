import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { requireAsImport } from "../../vitest.config.ts";
import { root, selectedFiles } from "../runner/selection.ts";

export default defineConfig({
  root,
  plugins: [requireAsImport],
  test: {
    include: selectedFiles(".fuzz.ts"),
    setupFiles: ["spec/runner/find-addon.ts"],
    env: { LIMPET_NO_CACHE: "1" },
    maxConcurrency: availableParallelism(),
    fileParallelism: false,
    testTimeout: 600_000,
    slowTestThreshold: 30_000,
    pool: "forks",
  },
});
