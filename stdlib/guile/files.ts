/** Making, naming and removing files, and changing their attributes. */
import * as files from "../../posix/files.ts";
import { descriptor } from "../../shell/api/ports.ts";
import {
  index,
  int,
  integer,
  integerIn,
  Library,
  onFile,
  optional,
  outOfRange,
  symbol,
  text,
  type Type,
} from "../../shell/api/primitives.ts";
import { changeFile } from "../../shell/api/system.ts";
import { Str } from "../../shell/api/values.ts";
import { FILE_TYPES } from "./internal/file-status.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

/** A file's name, or its descriptor. */
const file: Type<string | number> = (value, position) =>
  value instanceof Str ? value.text : descriptor(value, position);

const idOrNone = integerIn(-1, 0xffffffff);

library.define("delete-file name", [text], "Remove the file NAME.", (name) =>
  changeFile(["rm", name], [name], () => files.unlink(name)),
);

library.define(
  "rename-file old new",
  [text, text],
  "Rename the file OLD to NEW, replacing any there.",
  (from, to) => changeFile(["mv", from, to], [from, to], () => files.rename(from, to)),
);

library.define(
  "link target name",
  [text, text],
  "Make NAME a hard link to the file TARGET.",
  (target, name) => changeFile(["ln", target, name], [target, name], () => files.link(target, name)),
);

library.define("symlink target name", [text, text], "Make NAME a symbolic link to TARGET.", (target, name) =>
  changeFile(["ln", "-s", target, name], [name], () => files.symlink(target, name)),
);

library.define("readlink name", [text], "Return what the symbolic link NAME points to.", (name) =>
  onFile(() => files.readlink(name)),
);

library.reading.define(
  "canonicalize-path name",
  [text],
  "Return the absolute name of the file NAME, with no symlink, . or .. in it.",
  (name) => onFile(() => files.realpath(name)),
);

library.define(
  "chmod file mode",
  [file, int],
  "Set the permissions of FILE, a name, port or descriptor.",
  (f, mode) =>
    changeFile(["chmod", mode.toString(8), f], [f], () =>
      typeof f === "string" ? files.chmod(f, mode) : files.fchmod(f, mode),
    ),
);

library.define(
  "chown file owner group",
  [file, idOrNone, idOrNone],
  "Set the OWNER and GROUP of FILE, a name, port or descriptor. An id of -1 is left as it is.",
  (f, uid, gid) =>
    changeFile(["chown", `${uid < 0 ? "" : uid}${gid < 0 ? "" : `:${gid}`}`, f], [f], () =>
      typeof f === "string" ? files.chown(f, uid, gid) : files.fchown(f, uid, gid),
    ),
);

library.define(
  "umask mask",
  [optional(int)],
  "Return the permissions withheld from new files. With MASK, withhold those from now on.",
  files.umask,
);

library.define(
  "utime name accessed modified accessed-ns modified-ns flags",
  [text, optional(integer), optional(integer), optional(int, 0), optional(int, 0), optional(int, 0)],
  "Set when the file NAME was last read and written: by default, now. FLAGS may be AT_SYMLINK_NOFOLLOW.",
  (name, accessed, modified, accessedNs, modifiedNs, flags) => {
    const stamp = (seconds: number | undefined, nanoseconds: number) =>
      seconds === undefined ? ([0, files.UTIME_NOW] as const) : ([seconds, nanoseconds] as const);
    changeFile(["touch", name], [name], () =>
      files.utimens(name, stamp(accessed, accessedNs), stamp(modified, modifiedNs), flags),
    );
  },
);

defineConstants(library, "AT_SYMLINK_NOFOLLOW AT_SYMLINK_FOLLOW AT_NO_AUTOMOUNT AT_EMPTY_PATH");

library.define(
  "mknod name type permissions device",
  [text, symbol, int, index],
  "Make the file NAME, of a TYPE that stat:type can give. DEVICE matters only for special files.",
  (name, type, permissions, device) => {
    if (!Object.hasOwn(FILE_TYPES, type.name)) throw outOfRange(type, 2);
    changeFile(["mknod", name, type.name], [name], () =>
      files.mknod(name, FILE_TYPES[type.name] | permissions, device),
    );
  },
);

library.define("sync", [], "Write the system's file buffers to disk.", files.sync);
