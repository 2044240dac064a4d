/** The primitives under `format`. The directives are in format/. */
import { currentOutput, outputPort, Port } from "../../shell/api/ports.ts";
import { any, Library, miscError, procedure, text } from "../../shell/api/primitives.ts";
import { listToArray, Str, type Value, Values } from "../../shell/api/values.ts";
import { countArguments } from "./format/argument-count.ts";
import { Arguments } from "./format/arguments.ts";
import { Formatter } from "./format/formatter.ts";
import { Output } from "./format/output.ts";
import { parseTemplate } from "./format/template.ts";

export const library = new Library("computes");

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
