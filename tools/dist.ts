/** Writes a single executable, from a Node, graft.so, the pack for that Node and the boot script. */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { graft } from "../shell/executable/graft.ts";

const [node, library, pack, boot] = process.argv.slice(2, 6).map((path) => readFileSync(path));
const target = process.argv[6];
// pkg sets the last character of this marker in Node to 1 when it puts the script in.
const hasScript = node.includes("NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2:1");
const pieces = graft(node, library, hasScript ? "" : boot.toString(), pack);
// The old one may be running.
writeFileSync(`${target}.new`, Buffer.concat(pieces), { mode: 0o755 });
renameSync(`${target}.new`, target);
