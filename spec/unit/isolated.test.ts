/** What needs namespaces of its own: a /dev/log that is the test's, and being process 1. */
import { execaSync } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { parseCases } from "../runner/parse.ts";
import { runCase } from "../runner/run.ts";
import { root } from "../runner/selection.ts";

const FIXTURE = "spec/unit/isolated.fixture";
const ISOLATE = "unshare --map-root-user --pid --kill-child --mount-proc";
const allowed = !execaSync("bash", ["-c", `${ISOLATE} true`], { reject: false }).failed;

for (const spec of parseCases(readFileSync(join(root, FIXTURE), "utf8"), FIXTURE)) {
  test.skipIf(!allowed)(spec.title, async () => {
    const run = `isolated() { ${ISOLATE} "$@"; }\n${spec.run}`;
    const { out, err, status } = await runCase({ ...spec, run }, limpet);
    expect({ out, status }, err).toEqual({ out: spec.out, status: 0 });
  });
}
