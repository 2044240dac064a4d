/** Writes dist/limpet, from the Node that pkg made, build/graft.so and the pack for that Node. */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { graft } from "../shell/executable/graft.ts";

const [node, library, pack] = process.argv.slice(2, 5).map((path) => readFileSync(path));
const target = process.argv[5];
// The old one may be running.
writeFileSync(`${target}.new`, Buffer.concat(graft(node, library, "", pack)), { mode: 0o755 });
renameSync(`${target}.new`, target);
