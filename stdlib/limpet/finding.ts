/** Matching one file name against a glob pattern. */
import { compileComponent, expandGlobBraces } from "../../shell/api/patterns.ts";
import { instanceOf, Library, miscError, text } from "../../shell/api/primitives.ts";
import { type Printer, SchemeObject, Str } from "../../shell/api/values.ts";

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
