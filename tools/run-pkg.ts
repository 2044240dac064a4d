/** Has pkg put a script into a copy of the Node that runs this, which is new enough to run TypeScript. */
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const [toolchain, script, output] = process.argv.slice(2).map((path) => resolve(path));

// pkg's command line always downloads a Node. This part of it takes one that is at hand.
const pkg = createRequire(`${toolchain}/`)("@yao-pkg/pkg/lib-es5/sea.js") as {
  default(script: string, options: object): Promise<void>;
};

rmSync(output, { force: true });
await pkg.default(script, {
  nodePath: process.execPath,
  targets: [{ nodeRange: `node${process.versions.node}`, platform: "linux", arch: process.arch, output }],
  // posix/launch/entry.c passes the flags in --node-options. It passes none of the user's arguments.
  seaConfig: { execArgvExtension: "cli" },
});
chmodSync(output, 0o644);
