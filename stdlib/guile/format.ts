/** The primitives under `format`. The directives are in format/. */
import { miscError } from "../../shell/runtime/exceptions/errors.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { listToArray } from "../../shell/runtime/values/lists.ts";
import { Port } from "../../shell/runtime/ports/port.ts";
import { currentOutput, outputPort } from "../../shell/runtime/ports/types.ts";
import { Str } from "../../shell/runtime/values/string.ts";
import { any, procedure, text } from "../../shell/runtime/primitives/types.ts";
import { type Value, Values } from "../../shell/runtime/values/values.ts";
import { countArguments } from "./format/argument-count.ts";
import { Arguments } from "./format/arguments.ts";
import { Formatter } from "./format/formatter.ts";
import { Output } from "./format/output.ts";
import { parseTemplate } from "./format/template.ts";

export const library = new Library();

function portFor(destination: Value): Port | undefined {
  if (typeof destination === "boolean") return destination ? currentOutput() : undefined;
  if (destination instanceof Port) return outputPort(destination, 1);
  throw miscError("format: bad destination ~S: expected a port, #t or #f", [destination], false);
}

library.define(
  "%format destination template args delegate",
  [any, any, any, procedure],
  "Do the work of `format'.",
  (destination, template, args, delegate) => {
    const port = portFor(destination);
    if (!(template instanceof Str)) {
      throw miscError("format: expected a string for format string ~S", [template], false);
    }
    const out = new Output(port);
    const formatter = new Formatter(out, delegate);
    formatter.run(parseTemplate(template.text), new Arguments(listToArray(args)!));
    const result = out.finish();
    if (formatter.flushDue) port?.flush();
    return result ?? true;
  },
);

library.define(
  "%format-argument-count template",
  [text],
  "Return the fewest arguments that TEMPLATE needs, and the most that it can use, or #f if there is no limit. " +
    "A malformed TEMPLATE raises the error that `format' would.",
  (template) => {
    const { least, most } = countArguments(parseTemplate(template));
    return new Values([least, most < Infinity && most]);
  },
);
