/** Wires the interpreter to its library, and starts it. */
import primitives from "limpet:primitives";
import { restoreStartState, startArguments } from "../posix/start.ts";
import { runCommandLine } from "./cli/command-line.ts";
import { enterUserModule } from "./loader/modules.ts";
import type { Pack } from "./loader/pack.ts";
import { PackedLibrary } from "./loader/packed-library.ts";
import { guardHeap } from "./runtime/control/heap-limit.ts";
import { terminate } from "./runtime/exit.ts";
import { setLibrarySource } from "./runtime/modules/registry.ts";
import { openStandardPorts } from "./runtime/ports/current.ts";
import { installDefaultHandlers } from "./runtime/signals.ts";

export { loadAddonFromMemory } from "../posix/memory-addon.ts";
export { atExit } from "./runtime/exit.ts";

export function main(pack: Pack, argv?: string[]): never {
  restoreStartState();
  Error.stackTraceLimit = 40;
  setLibrarySource(new PackedLibrary(pack, (key) => primitives[key]?.()));
  openStandardPorts();
  installDefaultHandlers(terminate);
  guardHeap();
  enterUserModule();
  return runCommandLine(argv ?? startArguments());
}
