/** `write`, `display` and `simple-format`. */
import { currentOutput, Port, printValue, writeToString } from "../../shell/api/ports.ts";
import {
  any,
  Library,
  miscError,
  optional,
  rest,
  satisfying,
  text,
  wrongType,
} from "../../shell/api/primitives.ts";
import { Char, type Value } from "../../shell/api/values.ts";
import { Output } from "./format/output.ts";

export const library = new Library("computes");

/** Unlike other procedures on ports, these do not say what they expected. */
const destination = satisfying(
  (value): value is Port => value instanceof Port && value.writable && !value.closed,
);

library.define(
  "write obj port",
  [any, optional(destination)],
  "Print OBJ on PORT in the form that `read' takes: strings in quotes, characters after #\\.",
  (value, port = currentOutput()) => printValue(value, port, "write"),
);

library.define(
  "display obj port",
  [any, optional(destination)],
  "Print OBJ on PORT for people: strings and characters appear as their bare text.",
  (value, port = currentOutput()) => printValue(value, port, "display"),
);

library.define("%written obj", [any], "Return what `write' prints for OBJ.", writeToString);

library.define(
  "simple-format destination message args",
  [any, text, rest(any)],
  "Print MESSAGE with ARGS in place of each ~a (displayed) and ~s (written); ~% is a newline and ~~ a tilde. " +
    "DESTINATION is a port, #t for the current output port, or #f to return a string.",
  (where, message, args) => {
    if (where !== false && where !== true && !(where instanceof Port)) throw wrongType(where, 1);
    const out = new Output(
      where === false ? undefined : where === true ? currentOutput() : destination(where, 1),
    );
    simpleFormat(out, message, args);
    return out.finish();
  },
);

function simpleFormat(out: Output, message: string, args: Value[]): void {
  let next = 0;
  let from = 0;
  for (let at; (at = message.indexOf("~", from)) >= 0 && at + 1 < message.length; from = at + 2) {
    out.text(message.slice(from, at));
    const code = message[at + 1];
    if (code === "~" || code === "%") {
      out.text(code === "~" ? "~" : "\n");
    } else if ("aAsS".includes(code) && next < args.length) {
      out.value(args[next++], code === "a" || code === "A" ? "display" : "write");
    } else {
      const complaint = "aAsS".includes(code)
        ? "FORMAT: Missing argument for ~~~A"
        : "FORMAT: Unsupported format option ~~~A - use (ice-9 format) instead";
      throw miscError(complaint, [Char.of(message.codePointAt(at + 1)!)]);
    }
  }
  out.text(message.slice(from));
  if (next < args.length) throw miscError("FORMAT: ~A superfluous arguments", [args.length - next]);
}
