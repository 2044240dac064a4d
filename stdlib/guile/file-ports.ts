/** Opening files by name. */
import { O_APPEND, O_CREAT, O_RDONLY, O_RDWR, O_TRUNC, O_WRONLY } from "../../posix/descriptors.ts";
import { tryRealpath } from "../../posix/files.ts";
import { Fluid, libraryValue } from "../../shell/api/control.ts";
import {
  codecNamed,
  DECLARATION_REACH,
  declaredEncoding,
  encodingByMark,
  inputPort,
  isFilePort,
  openFile,
  type Port,
  portOnDescriptor,
  setEncodingByName,
} from "../../shell/api/ports.ts";
import {
  any,
  Library,
  listOf,
  miscError,
  named,
  outOfRange,
  string,
  text,
  truth,
  wrongType,
} from "../../shell/api/primitives.ts";
import { intern, Str, type Value } from "../../shell/api/values.ts";

export const library = new Library();

library.constant("OPEN_READ", "r");
library.constant("OPEN_WRITE", "w");
library.constant("OPEN_BOTH", "r+");
library.constant("*null-device*", "/dev/null");

const canonicalization = new Fluid(false);
library.constant("%file-port-name-canonicalization", canonicalization);
library.export("%file-port-name-canonicalization");

library.define("file-port? x", [any], "Return #t if X is a port on a file descriptor.", isFilePort);

function modeString(value: Value): string {
  if (value instanceof Str && /^[rwa][+0lbe]*$/.test(value.text)) return value.text;
  throw outOfRange(value);
}

function encodingOrFalse(value: Value): string | undefined {
  if (value instanceof Str) return value.text;
  if (value !== false) throw wrongType(value, 0, "encoding to be string or false");
  return undefined;
}

library.define(
  "open-file filename mode encoding guess-encoding",
  [string, modeString, named(encodingOrFalse), named(truth, false)],
  "Return a port on FILENAME. MODE is r (read), w (write afresh) or a (append), then any of + (both ways), " +
    "0 (unbuffered), l (line-buffered), b (binary) and e (close on exec). With GUESS-ENCODING, a byte-order " +
    "mark or a `coding:' comment overrides ENCODING.",
  (filename, mode, encoding, guess) => {
    checkEncodingRequest(mode, encoding, guess);
    const fd = openFile(filename.text, flagsFor(mode));
    const port = portOnDescriptor(fd, mode, portName(filename));
    if (mode.includes("e")) port.device.hidden = false;
    const chosen = (guess ? guessEncoding(port) : undefined) ?? encoding;
    if (chosen !== undefined) setEncodingByName(port, chosen);
    // A mark in the middle of a file would be read as a character.
    if (mode[0] === "a" && port.codec.mark && port.device.seekable)
      port.markDue = port.device.seek(0, 2) === 0;
    return port;
  },
);

/** The name that a port on `file` is to have. */
function portName(file: Str): Str {
  const style = canonicalization.get();
  const path =
    style === intern("absolute") || style === intern("relative") ? tryRealpath(file.text) : undefined;
  if (path === undefined) return file;
  if (style === intern("absolute")) return new Str(path);
  for (const folder of listOf(text)(libraryValue("guile", "%load-path"), 1)) {
    const prefix = tryRealpath(folder)?.replace(/\/?$/, "/");
    if (prefix !== undefined && path.startsWith(prefix)) return new Str(path.slice(prefix.length));
  }
  return file;
}

/** Comes before the file is opened, so that a mistake truncates nothing. */
function checkEncodingRequest(mode: string, encoding: string | undefined, guess: boolean): void {
  if (mode.includes("b") && encoding !== undefined)
    throw miscError("Encoding specified on a binary port", [encoding]);
  if (mode.includes("b") && guess) throw miscError("Request to guess encoding on a binary port");
  if (guess && !/[r+]/.test(mode)) throw miscError("Request to guess encoding on an output-only port");
  if (encoding !== undefined) codecNamed(encoding);
}

function flagsFor(mode: string): number {
  const access = mode.includes("+") ? O_RDWR : mode[0] === "r" ? O_RDONLY : O_WRONLY;
  return access | (mode[0] === "w" ? O_CREAT | O_TRUNC : mode[0] === "a" ? O_CREAT | O_APPEND : 0);
}

/** The first bytes of the port, which stay to be read. From a stream, only those that came at once. */
function headOf({ input, device }: Port): Uint8Array {
  input.require(device.seekable ? DECLARATION_REACH : 1);
  return input.bytes.subarray(input.start, input.end);
}

function guessEncoding(port: Port): string | undefined {
  const head = headOf(port);
  return encodingByMark(head) ?? declaredEncoding(head);
}

library.define(
  "file-encoding port",
  [inputPort],
  "Return the encoding that a `coding:' comment near the start of PORT names, or #f.",
  (port) => declaredEncoding(headOf(port)) ?? false,
);
