/** Makes the pack and the boot scripts in build/. The Makefile has compiled the C, and passes Node's flags. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { bundle } from "./bundle.ts";
import { bundleChunks } from "./chunks.ts";
import { packageNotices } from "./notices.ts";
import { bundlePackages } from "./packages.ts";

/** Runs a tool from build/, where it finds the addon. Says whether it succeeded. */
function runTool(name: string, text: string, flags: string[], args: string[] = []): boolean {
  writeFileSync(`build/${name}.cjs`, text);
  return (
    spawnSync(process.execPath, [...flags, `build/${name}.cjs`, ...args], { stdio: "inherit" }).status === 0
  );
}

const [compiler, packer, chunks, boot, graftedBoot, library] = await Promise.all([
  bundle("tools/library/compile.ts"),
  bundle("tools/pack.ts"),
  bundleChunks(),
  bundle("shell/boot.ts", { minify: true }),
  bundle("shell/boot.ts", { minify: true, define: { __dirname: '""' } }),
  bundle("shell/embed.ts"),
]);
const own = Object.fromEntries(Object.entries(chunks).map(([name, text]) => [`./${name}`, text]));
const packages = await bundlePackages(Object.values(own));
writeFileSync("build/chunks.json", JSON.stringify({ ...own, ...packages.chunks }));
writeFileSync("build/package-notices.txt", packageNotices(packages.sources));
writeFileSync("build/boot.cjs", boot);
writeFileSync("build/library.cjs", library);
// In a function, since `node --eval` would make its variables global.
writeFileSync("build/grafted-boot.cjs", `(()=>{${graftedBoot}})()`);
// The modules that did compile are packed even if others did not, so that the rest can still be tried.
const compiled = runTool("compile-library", compiler, ["--stack-size=7000"]);
const packed = runTool("write-pack", packer, process.argv.slice(2), ["build/limpet.pack"]);
process.exitCode = compiled && packed ? 0 : 1;
