/** The executable under test, and Guile's, which is "" if there is none. */
import { execaSync } from "execa";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "./selection.ts";

export const limpet = resolve(process.env.LIMPET || join(root, "build/limpet"));
export const guile = execaSync("bash", ["-c", "command -v guile-3.0 || command -v guile"], {
  reject: false,
}).stdout;

/** What runs the cases tagged [bash], or "" if the system's bash is not the version that they describe. */
export const bash = execaSync("/bin/bash", ["-c", "echo $BASH_VERSION"]).stdout.startsWith("5.2.")
  ? join(root, "spec/runner/limpet-as-bash")
  : "";

if (!existsSync(limpet)) throw new Error(`There is no executable at ${limpet}: run make build.`);
if (!guile && process.env.CI)
  throw new Error("CI is set, and there is no Guile to check the [guile] cases on.");

/** Whether limpet runs on a Node that is only a front for shared libraries, as Debian's and conda-forge's are. */
export const nodeIsShared =
  !limpet.endsWith("dist/limpet") && execaSync("ldd", [process.execPath]).stdout.includes("libnode.so");
