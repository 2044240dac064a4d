/** Building SRE regexps piece by piece, taking them apart, and converting them. */
import { ANYTHING, posixRegexp } from "../../shell/api/patterns.ts";
import {
  any,
  index,
  Library,
  listOf,
  optional,
  text,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { arrayToList, CharSet, charSet, FULL, Str, type Value, Values } from "../../shell/api/values.ts";
import { fromPosix, sre } from "./sre/coercion.ts";
import {
  anchor,
  choice,
  dsm,
  flushSubmatches,
  type Form,
  literal,
  NOTHING,
  oneOf,
  repeat,
  sequence,
  simplify,
  Sre,
  submatch,
  TRIVIAL,
  uncase,
} from "./sre/data.ts";
import { parseSre } from "./sre/parse.ts";
import { toNotation, toPosix } from "./sre/unparse.ts";
import { ANCHOR_NAMES, NOT_NEWLINE } from "./sre/vocabulary.ts";

export const library = new Library();

type FormOf<Kind> = Form & { kind: Kind };

/** Declares the predicate of a kind of regexp, and an accessor for each of its `fields`. */
function defineKind<Kind extends Form["kind"]>(
  kind: Kind,
  fields: Record<string, (form: FormOf<Kind>, whole: Sre) => Value>,
): void {
  const isOne = (x: Value): x is Sre => x instanceof Sre && x.form.kind === kind;
  library.define(`re-${kind}? x`, [any], `Return #t if X is a ${kind} regexp.`, (x) => isOne(x));
  for (const [field, read] of Object.entries(fields)) {
    library.define(
      `re-${kind}:${field} regexp`,
      [any],
      `Return the ${field} field of a ${kind} REGEXP.`,
      (x) => {
        if (!isOne(x)) throw wrongType(x, 1, `re-${kind}`);
        return read(x.form as FormOf<Kind>, x);
      },
    );
  }
}

const tsm = (_form: Form, whole: Sre) => whole.submatches;

defineKind("string", { chars: (form) => new Str(form.text) });
defineKind("char-set", { cset: (form) => new CharSet(form.set.intersection(FULL)) });
defineKind("repeat", {
  from: (form) => form.min,
  to: (form) => form.max < Infinity && form.max,
  body: (form) => form.body,
  tsm,
});
for (const kind of ["seq", "choice"] as const)
  defineKind(kind, { elts: (form) => arrayToList(form.items), tsm });
for (const kind of ["submatch", "dsm"] as const) {
  defineKind(kind, {
    body: (form) => form.body,
    "pre-dsm": (form) => form.pre,
    "post-dsm": (form) => form.post,
    tsm,
  });
}

library.define("re-string s", [text], "Return a regexp that matches just S.", literal);
library.alias("make-re-string", "re-string");

library.define("re-char-set set", [charSet], "Return a regexp that matches any one member of SET.", (set) =>
  oneOf(set.accepted),
);
library.alias("make-re-char-set", "re-char-set");

const parts = listOf(sre);

library.define(
  "make-re-seq regexps",
  [parts],
  "Return a regexp that matches REGEXPS one after another.",
  (items) => new Sre({ kind: "seq", items }),
);
library.define("re-seq regexps", [parts], "Like make-re-seq, but simplify the result.", (items) =>
  sequence(items),
);
library.define(
  "make-re-choice regexps",
  [parts],
  "Return a regexp that matches any of REGEXPS.",
  (items) => new Sre({ kind: "choice", items }),
);
library.define("re-choice regexps", [parts], "Like make-re-choice, but simplify the result.", (items) =>
  choice(items),
);

const limit: Type<number> = (value, position) => (value === false ? Infinity : index(value, position));

library.define(
  "make-re-repeat from to body",
  [index, limit, sre],
  "Return a regexp that matches BODY at least FROM times, and at most TO unless that is #f.",
  (min, max, body) => new Sre({ kind: "repeat", min, max, body }),
);
library.define(
  "re-repeat from to body",
  [index, limit, sre],
  "Like make-re-repeat, but simplify the result.",
  repeat,
);

library.define(
  "re-submatch body pre post",
  [sre, optional(index, 0), optional(index, 0)],
  "Return a submatch of BODY, with PRE deleted submatches before BODY's and POST after them.",
  submatch,
);
library.alias("make-re-submatch", "re-submatch");

library.define(
  "make-re-dsm body pre post",
  [sre, index, index],
  "Return BODY with PRE deleted submatches before its own and POST after them.",
  (body, pre, post) => new Sre({ kind: "dsm", pre, post, body }),
);
library.define(
  "re-dsm body pre post",
  [sre, index, index],
  "Like make-re-dsm, but simplify the result.",
  dsm,
);

function isEmpty({ form }: Sre): boolean {
  return form.kind === "char-set" ? form.set.size === 0 : form.kind === "choice" && form.items.length === 0;
}

library.constant("re-trivial", TRIVIAL);
library.constant("re-empty", NOTHING);
library.constant("re-any", oneOf(ANYTHING));
library.constant("re-nonl", oneOf(NOT_NEWLINE));

library.define(
  "re-trivial? x",
  [any],
  "Return #t if X is the regexp for the empty string.",
  (x) => x instanceof Sre && x.isTrivial,
);
library.define(
  "re-empty? x",
  [any],
  "Return #t if X is the regexp that matches nothing.",
  (x) => x instanceof Sre && isEmpty(x),
);
library.define(
  "re-any? x",
  [any],
  "Return #t if X is the regexp for any one character.",
  (x) => x instanceof Sre && x.form.kind === "char-set" && FULL.difference(x.form.set).size === 0,
);

for (const name of ["bos", "eos", "bol", "eol"]) {
  const assertion = ANCHOR_NAMES.get(name)!;
  library.constant(`re-${name}`, anchor(assertion));
  library.define(
    `re-${name}? x`,
    [any],
    `Return #t if X is the regexp ${name}.`,
    (x) => x instanceof Sre && x.form.kind === "anchor" && x.form.assertion === assertion,
  );
}

library.define(
  "re-tsm regexp",
  [sre],
  "Return how many submatches REGEXP has, deleted ones included.",
  (x) => x.submatches,
);
library.define(
  "simplify-regexp regexp",
  [sre],
  "Return a simpler regexp with the same matches as REGEXP.",
  simplify,
);
library.define("flush-submatches regexp", [sre], "Return REGEXP without its submatches.", flushSubmatches);
library.define("uncase regexp", [sre], "Return a regexp that matches what REGEXP does, in any case.", uncase);
library.define("uncase-string s", [text], "Return a regexp that matches S in any case.", (s) =>
  uncase(literal(s)),
);
library.define(
  "uncase-char-set set",
  [charSet],
  "Return a regexp that matches a member of SET in any case.",
  (set) => uncase(oneOf(set.accepted)),
);

library.define("sre->regexp sre", [any], "Return the regexp that the datum SRE describes.", (x) =>
  parseSre(x),
);
library.define("regexp->sre regexp", [sre], "Return a datum that describes REGEXP.", toNotation);

library.define(
  "posix-string->regexp pattern",
  [text],
  "Return the regexp that PATTERN, in POSIX's extended notation, describes.",
  (source) => {
    const regexp = posixRegexp(source);
    return fromPosix(regexp) ?? regexp;
  },
);

library.define(
  "regexp->posix-string regexp",
  [sre],
  "Return REGEXP in POSIX's notation, how loosely that binds, its number of parentheses, and a vector of the " +
    "parenthesis for each submatch. The first three are #f for a regexp that matches nothing.",
  (regexp) => {
    const simple = simplify(regexp);
    if (isEmpty(flushSubmatches(simple))) return new Values([false, false, false, []]);
    const { source, level, parentheses, numbers } = toPosix(simple);
    return new Values([new Str(source), level, parentheses, numbers]);
  },
);
