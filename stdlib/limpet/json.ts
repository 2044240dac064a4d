/** JSON. An object is an association list with symbols for keys, an array is a vector, and null is `null`. */
import { currentInput, currentOutput, outputPort, Port, TextCursor } from "../../shell/api/ports.ts";
import { any, integerIn, Library, named, optional, orFalse, text } from "../../shell/api/primitives.ts";
import { EOF, intern, type Value } from "../../shell/api/values.ts";
import { detectWideEncoding, textOrPort, withPort } from "./data/ports.ts";
import { JsonParser } from "./json/parser.ts";
import { jsonText } from "./json/writer.ts";

export const library = new Library();

const indentation = named(orFalse(integerIn(0, 16)));

function parse<T>(source: string | Port, read: (parser: JsonParser) => T): T {
  if (source instanceof Port) detectWideEncoding(source);
  const cursor = new TextCursor(source);
  try {
    return read(new JsonParser(cursor));
  } finally {
    cursor.release();
  }
}

library.define(
  "json-read source",
  [optional(textOrPort)],
  "Read the next JSON value from the port SOURCE, or return the end-of-file object. If SOURCE is a string, it must " +
    "be the text of one value. Objects become alists with symbol keys, arrays vectors, and null the symbol null.",
  (source = currentInput()): Value => {
    if (typeof source === "string") return parse(source, (parser) => parser.readWhole());
    const value = parse(source, (parser) => parser.read());
    // A terminal's end of file is delivered once.
    if (value === undefined) source.readChar();
    return value ?? EOF;
  },
);

library.define("json-read-file file", [text], "Return the one JSON value that FILE holds.", (file) =>
  withPort(file, "r", (port) => parse(port, (parser) => parser.readWhole())),
);

library.define(
  "json-write obj port indent",
  [any, optional(outputPort), indentation],
  "Write OBJ on PORT as JSON: on one line, or with #:indent N, one item to a line. No newline follows.",
  (value, port = currentOutput(), indent) => port.writeString(jsonText(value, indent)),
);

library.define(
  "json->string obj indent",
  [any, indentation],
  "Return the text that `json-write' prints.",
  jsonText,
);

library.define(
  "json-null? obj",
  [any],
  "Return #t if OBJ is JSON's null, the symbol null.",
  (value) => value === intern("null"),
);
