/**
 * Writes the pack (see shell/loader/pack.ts) from build/chunks.json and build/library.json. It must run on the
 * Node, and with the flags, that will use the pack, or V8 ignores the code caches. The licence notices go into
 * the pack, and into a file beside it.
 */
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { Script } from "node:vm";
import { tuneEngine } from "../posix/v8/engine.ts";
import { chunkLoader, CORE } from "../shell/loader/chunks.ts";
import { BUILD, CODE, CODE_CACHE, NOTICES, Pack } from "../shell/loader/pack.ts";
import { assemble, type Entries } from "../shell/loader/pack-writer.ts";
import type * as Main from "../shell/main.ts";
import { useScriptedTerminal } from "./warm-up-terminal.ts";
import type { CompiledModule } from "./library/compile.ts";
import type * as Repl from "../shell/prompt/repl.ts";
import type * as Sh from "../shell/sh/main.ts";
import { allNotices } from "./notices.ts";

function readJson<T>(path: string): Record<string, T> {
  return JSON.parse(readFileSync(path, "utf8")) as Record<string, T>;
}

const WARM_UP = "tools/warm-up.scm";
const [target] = process.argv.slice(2);
const notices = allNotices(readFileSync("build/package-notices.txt", "utf8"));
const entries: Entries = new Map();
for (const [key, code] of Object.entries(readJson<string>("build/chunks.json"))) entries.set(key, [code, ""]);
for (const [key, { exports, facts, scheme }] of Object.entries(
  readJson<CompiledModule>("build/library.json"),
)) {
  entries.set(key, [scheme?.code ?? "", "", exports, scheme?.constants ?? "", scheme?.details ?? "", facts]);
}
const digest = createHash("sha256");
for (const part of [...entries].flat(2)) digest.update(part);
entries.set(BUILD, [digest.digest("hex")]);

/** Keeps its scripts, so that their code caches can be taken once they have run. */
class WarmingPack extends Pack {
  private readonly scripts = new Map<string, Script>();

  override script(key: string): Script {
    if (!this.scripts.has(key))
      this.scripts.set(key, new Script(this.text(key, CODE), { filename: "limpet" }));
    return this.scripts.get(key)!;
  }
}

// A code cache holds only the functions that have run, so the interpreter first runs a typical script: from
// its text, and again from the cache of compiled scripts.
tuneEngine();
const pack = new WarmingPack(assemble(entries));
const cache = (process.env.XDG_CACHE_HOME = mkdtempSync(`${tmpdir()}/limpet-build-`));
delete process.env.LIMPET_NO_CACHE;
const load = chunkLoader(pack, require, __dirname);
const { main, atExit, beforeLeaving, loadFile } = load(`./${CORE}`) as typeof Main;
atExit(() => {
  for (const work of beforeLeaving) work();
  loadFile(WARM_UP);
  loadFile("tools/warm-up-http.scm");
  beforeLeaving.clear();
  rmSync(cache, { recursive: true });
  for (const [key, parts] of entries)
    if (parts[CODE] !== "" && key !== BUILD) parts[CODE_CACHE] = pack.script(key).createCachedData();
  entries.set(NOTICES, [notices]);
  writeFileSync(`${dirname(target)}/THIRD-PARTY-NOTICES.txt`, notices);
  // A running limpet has the old pack mapped, so it must be replaced and never overwritten.
  writeFileSync(`${target}.new`, assemble(entries));
  renameSync(`${target}.new`, target);
});
// The last hook runs first. Each shell ends by exiting, which goes on to the hook above it.
atExit(() => (load("./shell.sh.main") as typeof Sh).runSh("limpet", ["tools/warm-up.sh"]));
const repl = () => load("./shell.prompt.repl") as typeof Repl;
const flags = { login: false, interactive: false, loadsInitFile: false, wantsInitFile: false };
const invocation = { name: "limpet", words: [], shSwitches: [], ...flags };
atExit(() => {
  const putBack = useScriptedTerminal();
  if (putBack === undefined) return;
  atExit(putBack);
  repl().runRepl(invocation);
});
atExit(() => repl().runArgument("echo hi > /dev/null", invocation, true));
process.argv.splice(2, Infinity, WARM_UP);
main(pack);
