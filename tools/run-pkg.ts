/**
 * Has pkg put a script into a copy of the Node that runs this. An older Node cannot be given flags that way, so it is
 * only copied, and tools/dist.ts adds the script.
 */
import { chmodSync, copyFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [toolchain, script, output] = process.argv.slice(2).map((path) => resolve(path));

interface Pkg {
  default(script: string, options: object): Promise<void>;
}

const OLDEST_FOR_PKG = 24;

rmSync(output, { force: true });
if (parseInt(process.versions.node) < OLDEST_FOR_PKG) {
  copyFileSync(process.execPath, output);
} else {
  // pkg's command line always downloads a Node. This part of it takes one that is at hand.
  const pkg = createRequire(`${toolchain}/`)("@yao-pkg/pkg/lib-es5/sea.js") as Pkg;
  await pkg.default(script, {
    nodePath: process.execPath,
    targets: [{ nodeRange: `node${process.versions.node}`, platform: "linux", arch: process.arch, output }],
    // posix/launch/entry.c passes the flags in --node-options. It passes none of the user's arguments.
    seaConfig: { execArgvExtension: "cli" },
  });
}
chmodSync(output, 0o644);
