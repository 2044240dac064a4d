/** The parts of the process's state that with-cwd, with-env and with-umask keep to their own thread. */
import { environ, setEnviron } from "../../../posix/environment.ts";
import { Errno } from "../../../posix/errno.ts";
import { chdir, isAccessible, mkdtemp, rmdir, tryRealpath, umask } from "../../../posix/files.ts";
import { instanceOf, Library, symbol, systemError, text } from "../../../shell/api/primitives.ts";
import { enterScope, isDryRun, Scope, type Setting, settingsInForce } from "../../../shell/api/system.ts";

export const library = new Library();

const SETTINGS: Record<string, Setting> = {
  directory: {
    save() {
      const name = tryRealpath(".");
      return (switching) => {
        try {
          // A directory that has been removed has no name, and is not returned to.
          if (name !== undefined) return chdir(name);
        } catch (error) {
          if (!switching) throw error instanceof Errno ? systemError(error.errno, name, "chdir") : error;
        }
        if (switching) enterRemovedDirectory();
      };
    },
  },
  environment: {
    save() {
      const entries = environ();
      return () => setEnviron(entries);
    },
  },
  umask: {
    save() {
      const mask = umask();
      return () => umask(mask);
    },
  },
};

/** A thread whose directory has gone must not go on in another thread's. */
function enterRemovedDirectory(): void {
  try {
    const name = mkdtemp("/tmp/limpet-XXXXXX");
    chdir(name);
    rmdir(name);
  } catch {
    // Nothing can be made or removed here either.
    chdir("/proc/self/fdinfo");
  }
}

library.define("%make-scope setting", [symbol], "", ({ name }) => new Scope(SETTINGS[name]));
library.define("%enter-scope! scope", [instanceOf(Scope, "scope")], "", (scope) => enterScope(scope));

library.constant("%settings-in-force", settingsInForce);

library.define(
  "enter-if-unmade directory",
  [text],
  "In a dry run, DIRECTORY may be missing only because it was not made. If so, enter an empty one and return #t.",
  (directory) => {
    if (!isDryRun() || isAccessible(directory)) return false;
    enterRemovedDirectory();
    return true;
  },
);
