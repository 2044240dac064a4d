/** Where a script's JavaScript is found, and the extensions that are written in it. */
import { getcwd, tryRealpath } from "../../posix/files.ts";
import { SchemeValue } from "../interop/javascript/calls.ts";
import { Interpreter } from "../embedding/interpreter.ts";
import { CaughtException, inJs } from "../interop/javascript/calls.ts";
import { requireFrom } from "../interop/javascript/modules.ts";
import { bundledFile } from "../loader/bundled-files.ts";
import { searchLoadPath, sourcePath } from "../loader/load-path.ts";
import { miscError } from "../runtime/exceptions/errors.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { currentLoadPort } from "../runtime/ports/current.ts";
import { Port } from "../runtime/ports/port.ts";
import { Library } from "../runtime/primitives/library.ts";
import { orFalse, text } from "../runtime/primitives/types.ts";
import { Str } from "../runtime/values/string.ts";
import { script } from "../system/program.ts";

export const library = new Library();

/** A script that is run through a link is where the link leads. A bundled one is where its executable is. */
function scriptFolder(): string {
  const port = currentLoadPort.get();
  const file = port instanceof Port && port.filename instanceof Str ? port.filename.text : script.file;
  if (file === undefined) return getcwd();
  const named = bundledFile(file) ? process.execPath : sourcePath(file);
  const path = tryRealpath(named) ?? named;
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

library.define(
  "%script-folder",
  [],
  "Return the folder of the file being loaded, or else of the script, or else the current one.",
  scriptFolder,
);

library.define(
  "%load-extension file initializer",
  [text, orFalse(text)],
  "Load the JavaScript FILE, and call its export INITIALIZER, or its only one, on the current module.",
  (name, initializer) => {
    const folder = scriptFolder();
    const file = tryRealpath(name.startsWith("/") ? name : `${folder}/${name}`) ?? searchLoadPath(name);
    if (file === undefined) throw miscError("cannot find ~S in ~A or on the load path", [name, folder]);
    const exports = requireFrom(folder, tryRealpath(file) ?? file);
    const members = Object(exports) as Record<string, unknown>;
    const start =
      initializer === undefined && typeof exports === "function"
        ? exports
        : members[initializer ?? "default"];
    if (typeof start !== "function")
      throw miscError("~S exports no function~A", [
        name,
        initializer === undefined ? "" : ` named ${initializer}`,
      ]);
    inJs(() => void start(Interpreter.on(currentModule()), { SchemeValue, SchemeError: CaughtException }));
  },
);
