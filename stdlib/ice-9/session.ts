/** The parameters of a procedure, and the interfaces that a module sees. */
import { Module } from "../../shell/api/control.ts";
import { instanceOf, Library, procedure } from "../../shell/api/primitives.ts";
import { arrayToList, intern, Keyword, list, Pair, signatureOf, type Value } from "../../shell/api/values.ts";

export const library = new Library();

library.define(
  "%visible-interfaces module",
  [instanceOf(Module, "module")],
  "Return the interfaces that MODULE uses, and then the shell's if it has that.",
  ({ uses, fallback }) => arrayToList(fallback === undefined ? uses : [...uses, fallback]),
);

library.define(
  "procedure-arguments procedure",
  [procedure],
  "Return an association list of the required, optional, keyword and rest parameters of PROCEDURE.",
  (subject) => {
    const clause = signatureOf(subject).clauses.at(0);
    if (clause === undefined) return false;
    const { required, optional, keywords, allowOtherKeys = false, rest } = clause;
    // Guile gives each keyword's place in the frame, where the procedure itself is first.
    const firstPlace = 1 + required.length + optional.length + Number(rest !== undefined);
    const entry = (key: string, value: Value) => new Pair(intern(key), value);
    return list(
      entry("required", arrayToList(required.map((name) => intern(name)))),
      entry("optional", arrayToList(optional.map((name) => intern(name)))),
      entry("keyword", arrayToList(keywords.map((name, at) => new Pair(Keyword.of(name), firstPlace + at)))),
      entry("allow-other-keys?", allowOtherKeys),
      entry("rest", rest !== undefined && intern(rest)),
    );
  },
);
