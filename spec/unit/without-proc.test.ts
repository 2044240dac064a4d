/** What must work where /proc is not mounted, as in a chroot or early in a boot. */
import { execaSync } from "execa";
import { test } from "vitest";
import { nodeIsShared } from "../runner/executables.ts";
import { expectSuccess, readCases } from "../runner/fixtures.ts";

const SET_UP = `without_proc() { unshare --map-root-user --mount sh -c 'mount -t tmpfs none /proc && exec "$@"' sh "$@"; }`;
const allowed = !execaSync("bash", ["-c", `${SET_UP}; without_proc true`], { reject: false }).failed;

// The dynamic linker itself needs /proc to find libraries that lie beside their program, as conda-forge's do.
for (const spec of readCases("spec/unit/without-proc.fixture")) {
  test.skipIf(!allowed || nodeIsShared)(spec.title, () => expectSuccess(spec, SET_UP));
}
