/** Loading JavaScript modules for a script, and making Node's `process` agree with the shell's. */
import type * as NodeModule from "node:module";
import { getcwd } from "../../../posix/files.ts";
import { watchAddons } from "../../../posix/v8/symbols.ts";
import { host } from "../../system/embedded.ts";
import { miscError, SchemeError } from "../../runtime/exceptions/errors.ts";
import type { Fluid } from "../../runtime/control/fluids.ts";
import { currentErrorPort, currentOutputPort } from "../../runtime/ports/current.ts";
import { outputPort } from "../../runtime/ports/types.ts";
import { programArguments } from "../../system/program.ts";
import { listOf, text } from "../../runtime/primitives/types.ts";
import { inJs, leaveJs } from "./calls.ts";
import { checkPackageFolders, skipExposedFolders } from "./package-folders.ts";
import { awaitPromise } from "./promises.ts";

/** What `require` says of a module that only `import` can load. */
const NEEDS_IMPORT = ["ERR_REQUIRE_ESM", "ERR_REQUIRE_ASYNC_MODULE", "ERR_PACKAGE_PATH_NOT_EXPORTED"];

let adapted = false;

/** `name` is looked for as a JavaScript file in `folder` would look for it. */
export function requireFrom(folder: string, name: string): unknown {
  adaptProcess();
  const Module = require("node:module") as typeof NodeModule;
  if (!Module.isBuiltin(name)) checkPackageFolders(folder);
  const importer = `${folder}/[limpet]`;
  return inJs(() => {
    try {
      return Module.createRequire(importer)(name) as unknown;
    } catch (thrown) {
      const { code = "", requireStack = [] } = Object(thrown) as { code?: string; requireStack?: string[] };
      if (code === "MODULE_NOT_FOUND" && requireStack.length === 1)
        throw miscError("cannot find the JavaScript module ~S from ~A", [name, folder]);
      if (!NEEDS_IMPORT.includes(code)) throw thrown;
    }
    // Only code that Node's own loader has compiled may use `import`.
    const bridge = new Module.Module(importer) as NodeJS.Module & {
      _compile(text: string, file: string): void;
    };
    bridge._compile("module.exports = (name) => import(name)", importer);
    return awaitPromise((bridge.exports as (name: string) => unknown)(name));
  });
}

/**
 * Points `process.stdout`, `process.exit` and the like at limpet's own. Node's streams would reorder output and
 * leave pipes non-blocking, and Node's exit would skip the clean-ups.
 */
export function adaptProcess(): void {
  if (adapted || host.embeds) return;
  adapted = true;
  skipExposedFolders();
  watchAddons();
  for (const [name, fd, port] of [
    ["stdout", 1, currentOutputPort],
    ["stderr", 2, currentErrorPort],
  ] as const) {
    let stream: NodeJS.WritableStream | undefined;
    Object.defineProperty(process, name, { get: () => (stream ??= Object.assign(streamTo(port), { fd })) });
  }
  process.argv = [process.execPath, ...listOf(text)(programArguments.get(), 1)];
  process.cwd = getcwd;
  process.exit = (code) => leaveJs(new SchemeError("quit", [Number(code ?? process.exitCode ?? 0) | 0]));
}

function streamTo(port: Fluid): NodeJS.WritableStream {
  const { Writable } = require("node:stream") as typeof import("node:stream");
  return new Writable({
    write(bytes: Buffer, _encoding, done) {
      try {
        outputPort(port.get(), 0).writeBytes(bytes);
      } catch (thrown) {
        // `console` would swallow the failure.
        leaveJs(thrown);
      } finally {
        done();
      }
    },
  });
}
