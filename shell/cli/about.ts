/** What `--version` and `--licenses` print. */
import manifest from "../../package.json" with { type: "json" };
import { isGrafted } from "../../posix/addon.ts";
import { mapPack } from "../../posix/mapping.ts";
import { describePatches } from "../../posix/v8/patches.ts";
import { NOTICES, Pack } from "../loader/pack.ts";

export function versionText(verbose: boolean): string {
  const version = `limpet ${manifest.version}\n`;
  if (!verbose) return version;
  const place = isGrafted() ? "inside this executable" : `at ${process.execPath}`;
  const node = `Node ${process.versions.node} for ${process.arch}, with V8 ${process.versions.v8}, ${place}\n`;
  const patches = describePatches().map((line) => `  ${line}\n`);
  return `${version}${node}Patches to V8 and Node:\n${patches.join("")}`;
}

export function noticesText(): string {
  return new Pack(mapPack()).part(NOTICES, 0).toString();
}
