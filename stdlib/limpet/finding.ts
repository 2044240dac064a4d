/** Matching one file name against a glob pattern. */
import { miscError } from "../../shell/runtime/exceptions/errors.ts";
import { compileComponent, expandGlobBraces } from "../../shell/patterns/glob/patterns.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { Str } from "../../shell/runtime/values/string.ts";
import { instanceOf, text } from "../../shell/runtime/primitives/types.ts";
import { type Printer, SchemeObject } from "../../shell/runtime/values/values.ts";

export const library = new Library();

class NamePattern extends SchemeObject {
  constructor(readonly choices: ReturnType<typeof compileComponent>[]) {
    super();
  }

  print(out: Printer): void {
    out.text("#<name-pattern>");
  }
}

library.define(
  "%find-files pattern",
  [text],
  "Compile the glob PATTERN. As for find's -name, a leading dot is nothing special.",
  (pattern) => {
    if (pattern.includes("/"))
      throw miscError("A pattern for a name cannot hold a slash: ~S", [new Str(pattern)]);
    return new NamePattern(Array.from(expandGlobBraces(pattern), (choice) => compileComponent(choice, true)));
  },
);

library.define(
  "%name-matches? pattern name",
  [instanceOf(NamePattern), text],
  "Return #t if PATTERN matches NAME.",
  ({ choices }, name) =>
    choices.some((choice) => (typeof choice === "string" ? choice === name : choice(name))),
);
