/** Characters and strings, with the port as the first argument. */
import {
  charOrEof,
  endOfSpan,
  inputPort,
  outputPort,
  type Port,
  readAllText,
  readLine,
  readText,
  storeText,
  writableString,
} from "../../shell/api/ports.ts";
import { char, index, Library, optional, outOfRange, string } from "../../shell/api/primitives.ts";
import { EOF, type Str } from "../../shell/api/values.ts";

export const library = new Library();

library.define(
  "get-char port",
  [inputPort],
  "Take the next character from PORT, or the end-of-file object.",
  (port) => charOrEof(port.readChar()),
);

library.define(
  "lookahead-char port",
  [inputPort],
  "Return what `get-char' would, but leave it to be read.",
  (port) => charOrEof(port.peekChar()),
);

library.define(
  "get-line port",
  [inputPort],
  "Return the next line of PORT without its newline, or the end-of-file object.",
  (port) => readLine(port) ?? EOF,
);

library.define("get-string-all port", [inputPort], "Return the rest of PORT as a string.", readAllText);

/** Gives `undefined` if there was nothing but the end of the file. */
function readSome(port: Port, count: number): string | undefined {
  const text = readText(port, count);
  return text === "" && count > 0 ? undefined : text;
}

library.define(
  "get-string-n port count",
  [inputPort, index],
  "Return the next COUNT characters of PORT, or as many as are left, or the end-of-file object.",
  (port, count) => readSome(port, count) ?? EOF,
);

library.define(
  "get-string-n! port string start count",
  [inputPort, writableString, index, index],
  "As `get-string-n', but store the characters in STRING from START, and return their number.",
  (port, buffer, start, count) => {
    endOfSpan(buffer.length, start, count);
    const text = readSome(port, count);
    return text === undefined ? EOF : storeText(buffer, start, text);
  },
);

function part(string: Str, start: number, count: number | undefined): string {
  if (start === 0 && count === undefined) return string.text;
  if (start > string.length) throw outOfRange(start, 3);
  if (start + (count ?? 0) > string.length) throw outOfRange(count!, 4);
  return string.slice(start, count === undefined ? string.length : start + count);
}

library.define("put-char port char", [outputPort, char], "Write CHAR to PORT.", (port, char) =>
  port.writeChar(char.codePoint),
);

library.define(
  "put-string port string start count",
  [outputPort, string, optional(index, 0), optional(index)],
  "Write STRING to PORT, or COUNT characters of it from START.",
  (port, string, start, count) => port.writeString(part(string, start, count)),
);

library.define("unget-char port char", [inputPort, char], "Have CHAR read next from PORT.", (port, char) => {
  port.unreadChar(char.codePoint);
  return char;
});

library.define(
  "unget-string port string start count",
  [inputPort, string, optional(index, 0), optional(index)],
  "Have STRING, or COUNT characters of it from START, read next from PORT.",
  (port, string, start, count) => {
    const text = part(string, start, count);
    port.unreadString(text);
    return text;
  },
);
