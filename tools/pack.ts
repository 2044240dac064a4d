/**
 * Writes the pack (see shell/loader/pack.ts) from build/interpreter.js and build/library.json. It must run on the
 * Node, and with the flags, that will use the pack, or V8 ignores the code caches.
 */
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import type { Interpreter } from "../shell/boot.ts";
import { INTERPRETER, Pack, type PackIndex } from "../shell/loader/pack.ts";
import type { CompiledModule } from "./library/compile.ts";

function assemble(entries: Map<string, (Buffer | string)[]>): Buffer {
  const index: PackIndex = {};
  const all: Buffer[] = [];
  let offset = 0;
  for (const [key, contents] of entries) {
    const parts = contents.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : part));
    index[key] = [offset, ...parts.map((part) => part.length)];
    for (const part of parts) offset += part.length;
    all.push(...parts);
  }
  const head = Buffer.from(`....${JSON.stringify(index)}`, "latin1");
  head.writeUInt32LE(head.length - 4);
  return Buffer.concat([head, ...all]);
}

const [target] = process.argv.slice(2);
const entries = new Map<string, (Buffer | string)[]>();
const library = JSON.parse(readFileSync("build/library.json", "utf8")) as Record<string, CompiledModule>;
for (const [key, { exports, scheme }] of Object.entries(library)) {
  const cache = scheme ? new Script(scheme.code).createCachedData() : "";
  entries.set(key, [scheme?.code ?? "", cache, exports, scheme?.constants ?? "", scheme?.details ?? ""]);
}

// A code cache holds only the functions that have run, so the interpreter first runs a typical script.
const text = readFileSync("build/interpreter.js", "latin1");
const script = new Script(text, { filename: "limpet" });
const { main, atExit } = (script.runInThisContext() as Interpreter)(require, __dirname);
atExit(() => {
  entries.set(INTERPRETER, [text, script.createCachedData()]);
  // A running limpet has the old pack mapped, so it must be replaced and never overwritten.
  writeFileSync(`${target}.new`, assemble(entries));
  renameSync(`${target}.new`, target);
});
main(new Pack(assemble(entries)), ["limpet", "tools/warm-up.scm"]);
