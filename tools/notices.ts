/** Gathers the licence notices of the code from other projects that the pack and a single executable hold. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const LICENCE_FILE = /^(licen[cs]e|copying|notice)(?!.*\.(js|ts|json|html)$)/i;

function section(title: string, text: string): string {
  return `${"=".repeat(79)}\n${title}\n${"=".repeat(79)}\n\n${text.trim()}\n\n`;
}

/** A section for each npm package that one of these files belongs to. */
export function packageNotices(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...new Set([...folders].map(packageNotice))].sort().join("");
}

/** It includes the licences of what the package has copied from others, which lie deeper in its folder. */
function packageNotice(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<string, unknown>;
  const { name, version, license } = manifest;
  const texts = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => LICENCE_FILE.test(basename(path)) && !path.includes("node_modules/"))
    .sort()
    .map((path) => `--- ${path}\n\n${readFileSync(join(folder, path), "utf8").trim()}`);
  if (texts.length === 0 && typeof license !== "string")
    throw new Error(`${folder} states no licence, so its code cannot be shipped`);
  const lacking = `The package has no licence file. Its package.json gives the licence as ${String(license)}.`;
  return section(`${String(name)} ${String(version)}`, texts.join("\n\n") || lacking);
}

/** Where Node's own archives and the distributions put its licence. NODE_LICENSE overrides the search. */
function findNodeLicence(): string | undefined {
  const prefix = dirname(dirname(process.execPath));
  const places = [
    "LICENSE",
    "share/doc/nodejs/LICENSE",
    "share/licenses/nodejs/LICENSE",
    "share/doc/node/LICENSE",
  ];
  return (
    process.env.NODE_LICENSE || places.map((place) => join(prefix, place)).find((path) => existsSync(path))
  );
}

/** The whole text, for a pack that runs on this Node. tools/prepare-node sets NODE_ORIGIN for dist/limpet's. */
export function allNotices(packages: string): string {
  const licence = findNodeLicence();
  const node = [
    process.env.NODE_ORIGIN ?? "This installation does not hold Node, but a program made by --bundle does.",
    licence === undefined
      ? "Node's licence was not found when limpet was built. It is the file LICENSE in Node's source, and must\n" +
        "be distributed with any program that holds Node."
      : readFileSync(licence, "utf8"),
  ];
  return (
    "THIRD-PARTY NOTICES\n\nLimpet holds code from the projects below, each under its own licence.\n\n" +
    packages +
    section(`Node.js ${process.versions.node}`, node.join("\n\n")) +
    "END OF THIRD-PARTY NOTICES\n"
  );
}
