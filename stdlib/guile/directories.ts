/** Making, reading and entering directories. */
import * as files from "../../posix/files.ts";
import { withSpareDescriptor } from "../../shell/api/ports.ts";
import {
  any,
  instanceOf,
  int,
  Library,
  miscError,
  onFile,
  optional,
  text,
  type Type,
} from "../../shell/api/primitives.ts";
import { changeFile } from "../../shell/api/system.ts";
import { addressOf, EOF, type Printer, SchemeObject } from "../../shell/api/values.ts";

export const library = new Library();

/** The names are read all at once, so a stream holds no descriptor and one that is never closed leaks nothing. */
class DirectoryStream extends SchemeObject {
  closed = false;
  names: string[] = [];
  next = 0;
  private readonly path: string;

  constructor(name: string) {
    super();
    this.read(name);
    // A rewind must find the same directory after a change of the current one.
    this.path = name.startsWith("/") ? name : (files.tryRealpath(name) ?? name);
  }

  read(path = this.path): void {
    this.names = onFile(() => withSpareDescriptor(() => files.readDirectory(path)));
    this.next = 0;
  }

  print(out: Printer): void {
    out.text(`#<${this.closed ? "closed: " : ""}directory stream ${addressOf(this).toString(16)}>`);
  }
}

const anyStream = instanceOf(DirectoryStream, "directory port");

const openStream: Type<DirectoryStream> = (value, position) => {
  const stream = anyStream(value, position);
  if (stream.closed) throw miscError("Directory ~S is not open.", [stream]);
  return stream;
};

library.define(
  "opendir name",
  [text],
  "Return a stream of the names in the directory NAME.",
  (name) => new DirectoryStream(name),
);

library.define(
  "readdir stream",
  [openStream],
  "Return the next name in the directory STREAM, or the end-of-file object.",
  (stream) => (stream.next < stream.names.length ? stream.names[stream.next++] : EOF),
);

library.define("rewinddir stream", [openStream], "Read the directory STREAM afresh.", (stream) =>
  stream.read(),
);

library.define("closedir stream", [anyStream], "Close the directory STREAM.", (stream) => {
  stream.closed = true;
  stream.names = [];
});

library.define(
  "directory-stream? x",
  [any],
  "Return #t if X is a directory stream.",
  (x) => x instanceof DirectoryStream,
);

library.define(
  "mkdir name mode",
  [text, optional(int, 0o777)],
  "Make the directory NAME, with the permissions in MODE that the umask allows.",
  (name, mode) => changeFile(["mkdir", name], [name], () => files.mkdir(name, mode)),
);

library.define("rmdir name", [text], "Remove the empty directory NAME.", (name) =>
  changeFile(["rmdir", name], [name], () => files.rmdir(name)),
);

library.define("chdir name", [text], "Make NAME the current directory.", (name) =>
  onFile(() => files.chdir(name)),
);

library.reading.define("getcwd", [], "Return the name of the current directory.", files.getcwd);

library.define("chroot name", [text], "Make the directory NAME the root of the file system.", (name) =>
  onFile(() => files.chroot(name)),
);
