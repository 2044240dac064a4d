/** `read` and `mapfile`. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { isatty } from "../../../posix/descriptors.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { ECHO, tcgetattr, TCSADRAIN, tcsetattr } from "../../../posix/terminals.ts";
import { decodeText, encodeText } from "../../../posix/text.ts";
import { waitUntilReady } from "../../system/blocking.ts";
import { atExit } from "../../system/exit.ts";
import { ShellError } from "../errors.ts";
import { Input, TIMED_OUT } from "../execution/input.ts";
import { runText } from "../execution/running.ts";
import { isName } from "../grammar/tree.ts";
import type { Builtin, Shell } from "../shell.ts";
import {
  assignByName,
  assignElement,
  assignList,
  getVariable,
  isAssociative,
  splitReference,
  target,
} from "../state/access.ts";
import { countsBytes } from "../state/locale.ts";
import type { Variable } from "../state/variables.ts";
import { singleQuoted } from "../words/quoting.ts";
import { separatorAt, separators } from "../words/sinks.ts";
import { count, type Given, invalidName, parseOptions } from "./arguments.ts";

/** Comes before each character that a backslash has quoted. The input's own NULs are dropped. */
const QUOTED = "\0";
const BACKSLASH = 92;
const NEWLINE = 10;
const TIMEOUT_STATUS = 142;
const [ICANON, VTIME, VMIN] = [2, 5, 6];

function delimiterOf(options: Given): number {
  return options.has("d") ? (encodeText(options.get("d")!)[0] ?? 0) : NEWLINE;
}

function read(shell: Shell, args: readonly string[]): number {
  const [options, names] = parseOptions(args, "ersa:d:i:n:N:p:t:u:");
  const fd = options.has("u") ? count(options.get("u")!, "file descriptor specification") : 0;
  const timeout = options.get("t") ?? (getVariable(shell, "TMOUT")?.match(/^[1-9]\d*$/)?.[0] || undefined);
  if (timeout !== undefined && !/^\+?(?:\d+\.?\d*|\.\d+)$/.test(timeout))
    throw new ShellError(`${timeout}: invalid timeout specification`);
  const limitText = options.get("N") ?? options.get("n");
  const limit = limitText === undefined ? Infinity : count(limitText, "number");
  if (names.length > 0 && splitReference(names[0]) === undefined) throw invalidName(names[0]);
  const input = new Input(
    shell,
    fd,
    timeout === undefined ? Infinity : monotonicMilliseconds() + 1000 * Number(timeout),
  );
  if (Number(timeout) === 0) return waitUntilReady(input.fd, "read", 0) ? 0 : 1;
  const delimiter = options.has("N") ? -1 : delimiterOf(options);
  const byCharacter = limit !== Infinity || delimiter !== NEWLINE;
  const atTerminal = (byCharacter || options.has("p") || options.has("s")) && isatty(input.fd);
  const restore = atTerminal ? setTerminalModes(input.fd, options.has("s"), byCharacter) : undefined;
  let line;
  try {
    if (atTerminal && options.has("p")) shell.printError(options.get("p")!);
    line = readRecord(input, delimiter, limit, options.has("r"), limit !== Infinity && countsBytes(shell));
  } finally {
    input.close();
    restore?.();
  }
  const ifs = options.has("N") ? "" : separators(shell);
  if (options.has("a"))
    assignList(shell, indexedTarget(shell, options.get("a")!), splitFields(line.text, ifs, Infinity));
  else if (names.length === 0) assignByName(shell, "REPLY", unquoted(line.text));
  else {
    const fields = splitFields(line.text, ifs, names.length);
    for (let i = 0; i < names.length; i++) assignByName(shell, names[i], fields[i] ?? "");
  }
  return line.status;
}

let buffer = Buffer.allocUnsafeSlow(256);

/** `limit` counts characters. */
function readRecord(
  input: Input,
  delimiter: number,
  limit: number,
  raw: boolean,
  bytewise: boolean,
): { text: string; status: number } {
  // A trap that runs while this waits may read too, and then finds no buffer to share.
  let bytes = buffer;
  buffer = bytes.subarray(0, 0);
  let size = 0;
  let byte = 0;
  for (let characters = 0, owed = 0, quoted = false; characters < limit || owed > 0;) {
    byte = input.next();
    if (byte < 0 || (byte === delimiter && !quoted)) break;
    if (byte === 0 || (quoted && byte === NEWLINE) || (byte === BACKSLASH && !raw && !quoted)) {
      quoted = byte === BACKSLASH;
      continue;
    }
    if (size + 2 > bytes.length) bytes = Buffer.concat([bytes], 2 * size + 256);
    if (quoted) bytes[size++] = 0;
    quoted = false;
    bytes[size++] = byte;
    if (owed > 0 && (byte & 0xc0) === 0x80) owed--;
    else
      [characters, owed] = [
        characters + 1,
        bytewise || byte < 0xc2 ? 0 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3,
      ];
  }
  buffer = bytes;
  return { text: decodeText(bytes, 0, size), status: byte === TIMED_OUT ? TIMEOUT_STATUS : Number(byte < 0) };
}

function unquoted(text: string): string {
  return text.includes(QUOTED) ? text.replaceAll(QUOTED, "") : text;
}

/** The last of `most` fields takes the rest of the line, separators and all, unless that is a single field. */
function splitFields(text: string, ifs: string, most: number): string[] {
  const widthAt = (at: number) =>
    at >= text.length || text[at - 1] === QUOTED ? 0 : separatorAt(ifs, text, at);
  const isSpace = (at: number) => " \t\n\v\f\r".includes(text[at]) && widthAt(at) > 0;
  const fields: string[] = [];
  let at = 0;
  while (isSpace(at)) at++;
  while (at < text.length) {
    const start = at;
    while (at < text.length && widthAt(at) === 0) at++;
    let end = at;
    while (isSpace(at)) at++;
    at += widthAt(at);
    while (isSpace(at)) at++;
    if (fields.length === most - 1 && at < text.length) for (end = at = text.length; isSpace(end - 1);) end--;
    fields.push(unquoted(text.slice(start, end)));
  }
  return fields;
}

/** Gives what puts the modes back. They are put back too if a signal ends the shell. */
function setTerminalModes(fd: number, silent: boolean, byCharacter: boolean): () => void {
  const before = tcgetattr(fd);
  const characters = Uint8Array.from(before.characters);
  if (byCharacter) [characters[VMIN], characters[VTIME]] = [1, 0];
  tcsetattr(fd, TCSADRAIN, {
    ...before,
    characters,
    local: before.local & ~(silent ? ECHO : 0) & ~(byCharacter ? ICANON : 0),
  });
  const restore = () => void unlessFailing(() => tcsetattr(fd, TCSADRAIN, before));
  const cancel = atExit(restore);
  return () => {
    cancel();
    restore();
  };
}

function indexedTarget(shell: Shell, name: string): Variable {
  if (!isName(name)) throw invalidName(name);
  const variable = target(shell, shell.variables.cell(name));
  if (isAssociative(variable)) throw new ShellError(`${name}: not an indexed array`);
  return variable;
}

function mapfile(shell: Shell, args: readonly string[]): void {
  const [options, [name = "MAPFILE"]] = parseOptions(args, "td:n:O:s:u:C:c:");
  const number = (letter: string, what: string) => count(options.get(letter) ?? "0", what);
  const [most, origin, skipped] = [
    number("n", "line count") || Infinity,
    number("O", "array origin"),
    number("s", "line count"),
  ];
  const quantum = number("c", "callback quantum") || 5000;
  const variable = indexedTarget(shell, name);
  const input = new Input(shell, number("u", "file descriptor specification"));
  const delimiter = delimiterOf(options);
  if (!options.has("O")) assignList(shell, variable, []);
  try {
    for (
      let taken = -skipped, line;
      taken < most && (line = input.until(delimiter, !options.has("t"))) !== undefined;
      taken++
    ) {
      if (taken < 0) continue;
      if (line.includes("\0")) line = line.slice(0, line.indexOf("\0"));
      if (options.has("C") && (taken + 1) % quantum === 0) {
        input.close();
        runText(shell, `${options.get("C")} ${origin + taken} ${singleQuoted(line)}`);
      }
      assignElement(shell, variable, origin + taken, line);
    }
  } finally {
    input.close();
  }
}

const MAPFILE: Builtin = {
  name: "mapfile",
  usage: "[-t] [-d delimiter] [-n count] [-O origin] [-s count] [-u fd] [-C callback] [-c quantum] [array]",
  help: "Reads lines into an array, by default MAPFILE. -t drops each line's end, -n limits them, and -s skips the first ones.",
  run: mapfile,
};

export const READING_BUILTINS: readonly Builtin[] = [
  {
    name: "read",
    usage:
      "[-rs] [-a array] [-d delimiter] [-n count] [-N count] [-p prompt] [-t seconds] [-u fd] [name ...]",
    help: "Reads a line, and splits it at IFS into the variables, or puts it in REPLY. -r keeps backslashes, and -s hides what is typed.",
    run: read,
  },
  MAPFILE,
  { ...MAPFILE, name: "readarray" },
];
