/** How libraries and addons that the tests compile are linked into the process. */
import { execaSync } from "execa";
import { dirname, join } from "node:path";
import { test } from "vitest";
import { expectSuccess, readCases } from "../runner/fixtures.ts";
import { nodeIsShared } from "../runner/executables.ts";

const headers = process.env.NODE_INCLUDE ?? join(dirname(process.execPath), "../include/node");
const SET_UP = `
library() { cc -w -shared -fPIC -o "$1.so" "$1.c" "\${@:2}" || exit; }
addon() { cc -w -shared -fPIC -I "${headers}" -o "$1.node" "$1.c" "\${@:2}" || exit; }`;

const canMount = !execaSync("unshare", ["--map-root-user", "--mount", "true"], { reject: false }).failed;

// A Node that is linked to the system's zlib and libuv shares them with every library, as any C program would.
for (const spec of readCases("spec/unit/library-binding.fixture")) {
  const skipped = nodeIsShared || (spec.run.includes("unshare") && !canMount);
  test.skipIf(skipped)(spec.title, () => expectSuccess(spec, SET_UP));
}
