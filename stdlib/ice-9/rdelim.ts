/** Reading lines and other delimited text. */
import {
  charOrEof,
  currentInput,
  type Delimiters,
  delimitersIn,
  inputPort,
  LINE_END,
  type Port,
  readAllText,
  readSlowly,
  readText,
  readUntil,
  storeText,
  takeBufferedLine,
  writableString,
} from "../../shell/api/ports.ts";
import {
  any,
  index,
  integerIn,
  Library,
  miscError,
  optional,
  orFalse,
  text,
  truth,
} from "../../shell/api/primitives.ts";
import { Char, EOF, Pair, Str, type Value } from "../../shell/api/values.ts";
import { ending, fieldValue, type Handling, handlingNamed } from "./rdelim/fields.ts";

export const library = new Library("computes");

function handling(value: Value): Handling {
  const how = handlingNamed(value);
  if (how !== undefined) return how;
  throw miscError("unexpected handle-delim value:  ~S", [value], false);
}

const handleDelim = optional<Handling>(handling, "trim");

function delimiters(value: Value, position: number): Delimiters {
  return delimitersIn(text(value, position));
}

function readField(port: Port, ends: Delimiters, how: Handling): Value {
  const field = readUntil(port, ends);
  const code = how === "peek" && field !== "" ? port.peekChar() : ending(port, how !== "peek");
  const result = fieldValue(field, code, how);
  return how === "split" ? new Pair(result, charOrEof(code)) : result;
}

library.define(
  "read-line port handle-delim",
  [optional(inputPort), handleDelim],
  "Return the next line of PORT, or the end-of-file object. HANDLE-DELIM says what becomes of the newline: " +
    "trim drops it, concat keeps it, peek leaves it unread, and split pairs the line with it.",
  (port = currentInput(), how) => {
    const line = how === "trim" ? takeBufferedLine(port) : undefined;
    return line === undefined ? readField(port, LINE_END, how) : new Str(line);
  },
);

library.define(
  "%read-line port",
  [optional(inputPort)],
  "As `read-line' with split.",
  (port = currentInput()) => readField(port, LINE_END, "split"),
);
library.export("%read-line");

library.define(
  "read-delimited delims port handle-delim",
  [delimiters, optional(inputPort), handleDelim],
  "As `read-line', up to any character of the string DELIMS.",
  (ends, port = currentInput(), how) => readField(port, ends, how),
);

/** Gives the count, and what ended the field: a character, the end of the file, or #f if `buffer` filled up. */
function fill(
  buffer: Str,
  port: Port,
  ends: Delimiters,
  gobble: boolean,
  start = 0,
  end = buffer.length,
): [number, Value] {
  integerIn(0, buffer.length)(start, 0);
  integerIn(start, buffer.length)(end, 0);
  const count = storeText(buffer, start, readSlowly(port, ends, end - start));
  if (count === end - start) return [count, false];
  return [count, charOrEof(ending(port, gobble))];
}

library.define(
  "read-delimited! delims buf port handle-delim start end",
  [delimiters, writableString, optional(inputPort), handleDelim, optional(index, 0), optional(index)],
  "As `read-delimited', but store the text in BUF, from START up to END, and return its length.",
  (ends, buffer, port = currentInput(), how, start, end) => {
    const [count, ending] = fill(buffer, port, ends, how !== "peek", start, end);
    const result = count === 0 && ending === EOF ? EOF : count;
    if (how === "split") return new Pair(result, ending);
    if (how !== "concat" || !(ending instanceof Char)) return result;
    buffer.set(start + count, ending.codePoint);
    return count + 1;
  },
);

library.define(
  "%read-delimited! delims buf gobble port start end",
  [delimiters, writableString, truth, optional(inputPort), optional(index), optional(index)],
  "Store a field in BUF, and return a pair of what ended it and its length. GOBBLE takes the delimiter too.",
  (ends, buffer, gobble, port = currentInput(), start, end) => {
    const [count, ending] = fill(buffer, port, ends, gobble, start, end);
    return new Pair(ending, count);
  },
);
library.export("%read-delimited!");

library.define(
  "read-line! buf port",
  [writableString, optional(inputPort)],
  "Store a line in BUF, with its newline. Return its length without that, or #f if BUF is too short.",
  (buffer, port = currentInput()) => {
    const [count, ending] = fill(buffer, port, LINE_END, true);
    if (ending instanceof Char) buffer.set(count, ending.codePoint);
    return ending !== false && (count === 0 && ending === EOF ? EOF : count);
  },
);

library.define(
  "read-string port count",
  [optional(inputPort), optional(orFalse(index))],
  "Return the rest of PORT, or at most COUNT characters of it.",
  (port = currentInput(), count) => (count === undefined ? readAllText(port) : readText(port, count)),
);

library.define(
  "read-string! buf port start end",
  [writableString, optional(inputPort), optional(any, 0), optional(any)],
  "Fill BUF from PORT, from START up to END, and return the number of characters read.",
  (buffer, port = currentInput(), start, end = buffer.length) => {
    if (typeof start !== "number" || start < 0) throw miscError("bad start ~S", [start], false);
    if (typeof end !== "number" || end < start) throw miscError("bad end ~S", [end], false);
    if (end > buffer.length) throw miscError("end beyond string length ~S", [end], false);
    return storeText(buffer, start, readText(port, end - start));
  },
);
