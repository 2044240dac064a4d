/** Matching one file name against a glob pattern. */
import { compileComponent, expandBraces } from "../../shell/runtime/glob/patterns.ts";
import { Library } from "../../shell/runtime/library.ts";
import { instanceOf, text } from "../../shell/runtime/types.ts";
import { type Printer, SchemeObject } from "../../shell/runtime/values.ts";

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
  "%name-pattern pattern",
  [text],
  "Compile the glob PATTERN, which has no slash.",
  (pattern) => new NamePattern(expandBraces(pattern).map(compileComponent)),
);

library.define(
  "%name-matches? pattern name",
  [instanceOf(NamePattern), text],
  "Return #t if PATTERN matches NAME.",
  ({ choices }, name) =>
    choices.some((choice) => (typeof choice === "string" ? choice === name : choice(name))),
);
