/** Positions in ports and descriptors, and the lengths of files. */
import { ftruncate, lseek, SEEK_CUR, SEEK_END, SEEK_SET } from "../../posix/descriptors.ts";
import { truncate } from "../../posix/files.ts";
import { isFilePort, openPort, outputPort, Port, positionOf, seekPort } from "../../shell/api/ports.ts";
import {
  any,
  int,
  integer,
  Library,
  miscError,
  optional,
  outOfRange,
  wrongType,
} from "../../shell/api/primitives.ts";
import { changeFile } from "../../shell/api/system.ts";
import { Str, type Value } from "../../shell/api/values.ts";

export const library = new Library();

library.constant("SEEK_SET", SEEK_SET);
library.constant("SEEK_CUR", SEEK_CUR);
library.constant("SEEK_END", SEEK_END);

function seek(object: Value, offset: number, whence: number): number {
  if (whence < SEEK_SET || whence > SEEK_END) throw outOfRange(whence, 3);
  return object instanceof Port
    ? seekPort(openPort(object, 1), offset, whence)
    : lseek(int(object, 1), offset, whence);
}

library.define(
  "seek port/fd offset whence",
  [any, integer, int],
  "Move to OFFSET bytes from SEEK_SET (the start), SEEK_CUR or SEEK_END, and return the new position.",
  seek,
);

library.define(
  "file-set-position port offset whence",
  [any, integer, optional(int, SEEK_SET)],
  "As `seek', but from the start unless WHENCE is given.",
  seek,
);

library.define("ftell port/fd", [any], "Return the position, in bytes.", (object) =>
  seek(object, 0, SEEK_CUR),
);
library.alias("file-position", "ftell");

library.define(
  "truncate-file object length",
  [any, optional(integer)],
  "Cut or extend a file, given by name, descriptor or port, to LENGTH bytes: by default, to its position.",
  (object, length) => {
    if (typeof object === "number") {
      const size = length ?? lseek(int(object, 1), 0, SEEK_CUR);
      return truncating(object, size, () => ftruncate(int(object, 1), size));
    }
    if (object instanceof Port) return truncatePort(outputPort(object, 1), length);
    if (!(object instanceof Str)) throw wrongType(object, 0, "string");
    if (length === undefined) throw miscError("must supply length if OBJECT is a filename");
    truncating(object.text, length, () => truncate(object.text, length));
  },
);

function truncatePort(port: Port, length = positionOf(port)): void {
  if (port.device.truncate === undefined) throw wrongType(port, 1, "truncatable port");
  port.prepareToWrite();
  port.flush();
  if (isFilePort(port)) truncating(port.device.fd, length, () => port.device.truncate(length));
  else port.device.truncate(length);
}

function truncating(file: string | number, size: number, make: () => void): void {
  changeFile(["truncate", "-s", String(size), file], [file], make);
}
