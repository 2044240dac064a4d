/** Files and directories with names that nothing else has. */
import { close, O_APPEND, O_CLOEXEC } from "../../posix/descriptors.ts";
import { mkdtemp, mkstemp, unlink } from "../../posix/files.ts";
import { type FilePort, portOnDescriptor, withSpareDescriptor } from "../../shell/api/ports.ts";
import {
  Library,
  miscError,
  onFile,
  optional,
  outOfRange,
  string,
  text,
  type Type,
} from "../../shell/api/primitives.ts";
import { Str } from "../../shell/api/values.ts";

export const library = new Library();

const portMode: Type<string> = (value, position) => {
  const mode = text(value, position);
  if (!/^[rwa][+b0le]*$/.test(mode)) throw outOfRange(value);
  return mode;
};

function create(template: string, flags = 0): [fd: number, path: string] {
  return onFile(() => withSpareDescriptor(() => mkstemp(template, flags | O_CLOEXEC)));
}

function openNew(template: string, mode: string): FilePort {
  const [fd, path] = create(template, mode[0] === "a" ? O_APPEND : 0);
  return portOnDescriptor(fd, mode, new Str(path));
}

/** Makes a file in /tmp and takes its name away again. */
function createNameless(): [fd: number, formerPath: string] {
  const [fd, path] = create("/tmp/fileXXXXXX");
  unlink(path);
  return [fd, path];
}

library.define(
  "mkstemp template mode",
  [text, optional(portMode, "w+")],
  "Return a port on a new file, named as TEMPLATE with its final XXXXXX replaced. port-filename gives the name.",
  openNew,
);

library.define(
  "mkstemp! template mode",
  [string, optional(portMode, "w+")],
  "Return a port on a new file, and change the final XXXXXX of TEMPLATE so that it is the file's name.",
  (template, mode) => {
    if (template.readOnly) throw miscError("string is read-only: ~s", [template], false);
    const port = openNew(template.text, mode);
    const name = port.filename as Str;
    for (let i = name.length - 6; i < name.length; i++) template.set(i, name.at(i));
    return port;
  },
);

library.define(
  "mkdtemp template",
  [text],
  "Make a new directory, named as TEMPLATE with its final XXXXXX replaced, and return its name.",
  (template) => onFile(() => mkdtemp(template)),
);

library.define("tmpfile", [], "Return a read-write port on a new file that has no name.", () =>
  portOnDescriptor(createNameless()[0], "w+"),
);

library.define("tmpnam", [], "Return a file name that is not in use now. mkstemp is safer.", () => {
  const [fd, path] = createNameless();
  close(fd);
  return path;
});
