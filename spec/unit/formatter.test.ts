import fc from "fast-check";
import { expect, test } from "vitest";
import { standardRule } from "../../shell/reader/indentation.ts";
import { SourceReader } from "../../shell/reader/reader.ts";
import { tokens } from "../../shell/reader/tokens.ts";
import { writeToString } from "../../shell/runtime/printer/printer.ts";
import { stripSyntax } from "../../shell/runtime/syntax/strip.ts";
import { indent } from "../../shell/tools/format/layout.ts";

const atom = fc.constantFrom(
  ..."let define lambda do begin if with-x catch default own x 0755 1.50 #:export #t 日本 #\\( #\\;".split(
    " ",
  ),
  "#\\ ",
  '"a \n  b"',
  "#{a \n b}#",
  "#<<END\n  text \nEND\n",
);
const gap = fc.constantFrom(
  ...[" ", "  ", "\t", "\n", "\n ", "\n  ", "\n   ", " \n    ", "\n\t", "\r\n", "\n\n", "\n\f\n"],
  ...[" ; a \n", " ; a\n  ; b\n", "\n;; b\n", "\n  ;;; c\n", " #| d\n |# ", "\n#;x ", "\n#;(a\nb)\n"],
);
const { datum } = fc.letrec<{ datum: string; list: string }>((tie) => ({
  datum: fc.oneof({ depthSize: "small", maxDepth: 5 }, atom, tie("list"), tie("list")),
  list: fc
    .tuple(
      fc.constantFrom("()", "()", "()", "[]", "'()", "`()", ",@()", "#()", "'\n()"),
      fc.array(fc.tuple(tie("datum"), gap), { maxLength: 5 }),
    )
    .map(([brackets, items]) => brackets.slice(0, -1) + items.flat().join("") + brackets.at(-1)),
}));

const format = (text: string) =>
  indent(text, (items) => (items[0]?.word === "own" ? "macro" : standardRule(items)));

function read(text: string) {
  const reader = new SourceReader(text, undefined);
  const data = [];
  for (let form; (form = reader.read()) !== undefined;) data.push(writeToString(stripSyntax(form)));
  return data;
}

/** Each token but the blanks, of which only the line breaks count. */
function spellings(text: string) {
  return [...tokens(text)]
    .map(({ kind, start, end }) => text.slice(start, end).replace(kind === "blank" ? /[ \t]/g : /^$/, ""))
    .filter((spelling) => spelling !== "");
}

test("a formatted text reads as the same data, keeps every token and line break, and is stable", () => {
  let changed = 0;
  fc.assert(
    fc.property(datum, (text) => {
      const result = format(text);
      changed += Number(result !== text);
      expect(read(result)).toEqual(read(text));
      expect(spellings(result)).toEqual(spellings(text));
      expect(format(result)).toBe(result);
    }),
    { seed: 23, numRuns: 500 },
  );
  expect(changed).toBeGreaterThan(200);
});
