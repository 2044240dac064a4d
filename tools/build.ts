/** Makes build/limpet.pack and build/boot.cjs. The Makefile has made the addon and the launcher. */
import { execaSync } from "execa";
import { writeFileSync } from "node:fs";
import { bundle } from "./bundle.ts";
import { bundleChunks } from "./chunks.ts";

/** As the launcher passes them. */
const NODE_FLAGS = ["--single-threaded", "--v8-pool-size=1", "--stack-size=7000"];

/** Runs a tool from build/, where it finds the addon. Says whether it succeeded. */
function runTool(name: string, text: string, flags: string[], args: string[] = []): boolean {
  writeFileSync(`build/${name}.cjs`, text);
  return !execaSync(process.execPath, [...flags, `build/${name}.cjs`, ...args], {
    stdio: "inherit",
    reject: false,
  }).failed;
}

const [compiler, packer, chunks, boot] = await Promise.all([
  bundle("tools/library/compile.ts"),
  bundle("tools/pack.ts"),
  bundleChunks(),
  bundle("shell/boot.ts", { minify: true }),
]);
writeFileSync("build/chunks.json", JSON.stringify(chunks));
writeFileSync("build/boot.cjs", boot);
// The modules that did compile are packed even if others did not, so that the rest can still be tried.
const compiled = runTool("compile-library", compiler, ["--stack-size=7000"]);
const packed = runTool("write-pack", packer, NODE_FLAGS, ["build/limpet.pack"]);
process.exitCode = compiled && packed ? 0 : 1;
