/** Wires the interpreter to its library, and starts it. */
import primitives from "limpet:primitives";
import { getpid } from "../posix/processes.ts";
import { restoreStartState, startArguments } from "../posix/start.ts";
import { runCommandLine } from "./cli/command-line.ts";
import { observers } from "./expander/hooks.ts";
import { loaderHooks } from "./loader/hooks.ts";
import { enterUserModule, loadFromPath } from "./loader/modules.ts";
import { BUILD, CODE, type Pack, PROGRAM } from "./loader/pack.ts";
import { PackedLibrary } from "./loader/packed-library.ts";
import { guardHeap } from "./runtime/control/heap-limit.ts";
import { setModuleSources } from "./runtime/modules/registry.ts";
import { openStandardPorts } from "./system/files/standard-ports.ts";
import { catchSignals } from "./system/signals.ts";
import type * as Cache from "./cache/cache.ts";
import type * as Delivery from "./system/signal-delivery.ts";
import type * as Guest from "./embedding/guest.ts";
import type * as Program from "./cli/bundled-program.ts";
import type * as Instrument from "./tools/coverage/instrument.ts";

export { loadAddonFromMemory } from "../posix/memory-addon.ts";
export { loadFile } from "./loader/load.ts";
export { atExit, beforeLeaving } from "./system/exit.ts";

export function main(pack: Pack): never {
  restoreStartState();
  Error.stackTraceLimit = 40;
  setUp(pack);
  guardHeap();
  if (!pack.has(PROGRAM)) {
    useCache(pack);
    return runCommandLine(startArguments());
  }
  const { planProgram } = require("./cli/bundled-program.ts") as typeof Program;
  return runCommandLine(startArguments(), (words) => planProgram(pack, words));
}

/** Starts the interpreter inside another program. */
export function embed(pack: Pack): typeof Guest {
  const guest = require("./embedding/guest.ts") as typeof Guest;
  guest.becomeGuest();
  setUp(pack);
  return guest;
}

/** A shorter script is compiled about as soon as the cache is opened, and a longer one is data. */
const LEAST_CACHED = 200;
const MOST_CACHED = 2 << 20;

function useCache(pack: Pack): void {
  const owner = getpid();
  let opened: [Cache.Cache | undefined] | undefined;
  loaderHooks.cachedSource = (file, path) => {
    if (file.text.length < LEAST_CACHED || file.text.length > MOST_CACHED) return undefined;
    opened ??= [(require("./cache/cache.ts") as typeof Cache).Cache.open(pack.text(BUILD, CODE), owner)];
    return opened[0]?.sourceFor(file, path);
  };
}

function setUp(pack: Pack): void {
  setModuleSources(new PackedLibrary(pack, (key) => primitives[key]?.()), loadFromPath);
  observers.onSourceText = countIfCoverageIsUsed;
  openStandardPorts();
  catchSignals((depth, note) =>
    (require("./system/signal-delivery.ts") as typeof Delivery).deliver(depth, note),
  );
  enterUserModule();
}

/** Counters are added as code is compiled, so they must start before the imports above that of coverage are loaded. */
function countIfCoverageIsUsed(text: string): void {
  if (text.includes("(system vm coverage)"))
    (require("./tools/coverage/instrument.ts") as typeof Instrument).startCounting();
}
