/** What needs namespaces of its own: a /dev/log that is the test's, and being process 1. */
import { execaSync } from "execa";
import { test } from "vitest";
import { expectSuccess, readCases } from "../runner/fixtures.ts";

const ISOLATE = "unshare --map-root-user --pid --kill-child --mount-proc";
const allowed = !execaSync("bash", ["-c", `${ISOLATE} true`], { reject: false }).failed;

for (const spec of readCases("spec/unit/isolated.fixture")) {
  test.skipIf(!allowed)(spec.title, () => expectSuccess(spec, `isolated() { ${ISOLATE} "$@"; }`));
}
