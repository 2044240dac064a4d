/** scsh's readers of lines, paragraphs and other delimited text. Unlike Guile's, they split into two values. */
import {
  charOrEof,
  currentInput,
  type Delimiters,
  delimitersIn,
  END,
  inputPort,
  LINE_END,
  type Port,
  readLine,
  readSlowly,
  readUntil,
  storeText,
  writableString,
} from "../../shell/api/ports.ts";
import { Library, miscError, optional, truth, type Type, wrongType } from "../../shell/api/primitives.ts";
import { Char, CharSet, EOF, from, rangeEnd, Str, to, type Value, Values } from "../../shell/api/values.ts";
import { ending, fieldValue, type Handling, handlingNamed } from "../ice-9/rdelim/fields.ts";

export const library = new Library();

const handling: Type<Handling> = (value) => {
  const how = handlingNamed(value);
  if (how !== undefined) return how;
  throw miscError("not a way to handle a delimiter (trim, peek, concat or split): ~S", [value]);
};

const delimiters: Type<Delimiters> = (value, position) => {
  if (value instanceof Str) return delimitersIn(value.text);
  if (value instanceof Char) return delimitersIn(String.fromCodePoint(value.codePoint));
  if (!(value instanceof CharSet)) throw wrongType(value, position, "char-set, string or character");
  const highest = value.codes.listed ? (value.codes.bounds.at(-1) ?? 1) - 1 : Infinity;
  return { has: (code) => value.has(code), highest };
};

const source = optional(inputPort);
const handleDelim = optional(handling, "trim");

function readField(port: Port, ends: Delimiters, how: Handling): Value {
  const field = readUntil(port, ends);
  const code = ending(port, how !== "peek");
  const result = fieldValue(field, code, how);
  return how === "split" ? new Values([result, charOrEof(code)]) : result;
}

library.define(
  "read-line port handle-delim",
  [source, handleDelim],
  "Return the next line of PORT, or the end-of-file object. HANDLE-DELIM says what becomes of the newline: " +
    "trim drops it, concat keeps it, peek leaves it unread, and split makes it a second value.",
  (port = currentInput(), how) => (how === "trim" ? (readLine(port) ?? EOF) : readField(port, LINE_END, how)),
);

library.define(
  "read-delimited delims port handle-delim",
  [delimiters, source, handleDelim],
  "Like read-line, up to any of DELIMS: a char-set, a string or a character.",
  (ends, port = currentInput(), how) => readField(port, ends, how),
);

/** Gives what ended the field, which is #f if only the end of `buffer` did, and its length. */
function fill(
  buffer: Str,
  port: Port,
  ends: Delimiters,
  how: Handling,
  start: number,
  end?: number,
): [Value, number] {
  const room = rangeEnd(buffer, start, end) - start;
  const count = storeText(buffer, start, readSlowly(port, ends, room));
  const overflows =
    count === room && (how === "concat" || (port.peekChar() !== END && !ends.has(port.peekChar())));
  return [!overflows && charOrEof(ending(port, how !== "peek")), count];
}

library.define(
  "read-delimited! delims buffer port handle-delim start end",
  [delimiters, writableString, source, handleDelim, from, to],
  "Like read-delimited, but store the text in BUFFER and return its length, or #f if it does not fit.",
  (ends, buffer, port = currentInput(), how, start, end) => {
    const [ended, count] = fill(buffer, port, ends, how, start, end);
    const result = ended !== false && (ended === EOF && count === 0 ? EOF : count);
    if (how !== "concat" || !(ended instanceof Char))
      return how === "split" ? new Values([result, ended]) : result;
    buffer.set(start + count, ended.codePoint);
    return count + 1;
  },
);

library.define(
  "%read-delimited! delims buffer gobble? port start end",
  [delimiters, writableString, truth, source, from, to],
  "Store a field in BUFFER. Return what ended it, or #f if it does not fit, and its length.",
  (ends, buffer, gobble, port = currentInput(), start, end) =>
    new Values(fill(buffer, port, ends, gobble ? "trim" : "peek", start, end)),
);
library.export("%read-delimited!");

const readRun = (port: Port, members: Delimiters) =>
  readUntil(port, { has: (code) => !members.has(code), highest: Infinity });

library.define(
  "skip-char-set chars port",
  [delimiters, source],
  "Read past any of CHARS, and return how many there were.",
  (members, port = currentInput()) => new Str(readRun(port, members)).length,
);

library.define(
  "%read-record port delims elide? handle-delim",
  [inputPort, delimiters, truth, handling],
  "Read for record-reader.",
  (port, ends, elide, how) => {
    if (!elide) return readField(port, ends, how);
    const field = readUntil(port, ends);
    const run = readRun(port, ends);
    if (run === "") port.readChar();
    const record = field + run === "" ? EOF : new Str(how === "concat" ? field + run : field);
    return how === "split" ? new Values([record, run === "" ? EOF : new Str(run)]) : record;
  },
);

library.define(
  "read-paragraph port handle-delim",
  [source, handleDelim],
  "Skip blank lines, and return the lines up to the next one. HANDLE-DELIM, which is trim, concat or split, " +
    "says what becomes of that line.",
  (port = currentInput(), how) => {
    if (how === "peek") throw miscError("cannot leave a whole line unread");
    let paragraph = "";
    let line: Value;
    while ((line = readField(port, LINE_END, "concat")) instanceof Str) {
      if (/\S/.test(line.text)) paragraph += line.text;
      else if (paragraph !== "") break;
    }
    const result =
      paragraph === ""
        ? EOF
        : new Str(how === "concat" && line instanceof Str ? paragraph + line.text : paragraph);
    return how === "split" ? new Values([result, line]) : result;
  },
);
