/** The checker's part in (system base compile). */
import { type Finding, formatFindings, type Kind, reportsTo } from "../tools/check/findings.ts";
import { checkForms } from "../tools/check/variables.ts";
import { Written } from "../tools/check/written.ts";
import { prepare } from "../loader/source.ts";
import { Library } from "../runtime/primitives/library.ts";
import { Str } from "../runtime/values/string.ts";
import { any, index, listOf, symbol } from "../runtime/primitives/types.ts";
import { Pair } from "../runtime/values/values.ts";

export const library = new Library();

/** The lowest level at which a kind is reported, where that is not 1. */
const LEVELS: Partial<Record<Kind, number>> = { "unused-variable": 3 };

library.define(
  "%compile-with-warnings form level kinds",
  [any, index, listOf(symbol)],
  "Compile FORM in the current module. Return a pair of a thunk that runs it, and the text of the warnings that " +
    "are of LEVEL or less or among KINDS.",
  (form, level, kinds) => {
    const findings: Finding[] = [];
    const written = new Written(true);
    const thunk = written.during(() =>
      prepare(form, undefined, (node) =>
        checkForms([{ node, order: 0 }], written, () => "unsure", reportsTo(findings)),
      ),
    );
    const warnings = findings
      .filter(({ kind }) => (LEVELS[kind] ?? 1) <= level || kinds.some(({ name }) => name === kind))
      .map((finding): Finding => ({ ...finding, severity: "warning" }));
    return new Pair(thunk, new Str(formatFindings(warnings).replace(/^(?=.)/gm, ";;; ")));
  },
);
