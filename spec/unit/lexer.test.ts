import fc from "fast-check";
import { expect, test } from "vitest";
import { datumEnd, datumStart, listEnd } from "../../shell/reader/outline.ts";
import { SourceReader } from "../../shell/reader/reader.ts";
import { isSkipped, tokens } from "../../shell/reader/tokens.ts";
import { SchemeError } from "../../shell/runtime/exceptions/errors.ts";
import { readSchemeList } from "../../shell/sh/grammar/scheme-text.ts";
import { Source } from "../../shell/sh/grammar/source.ts";

const settings = { seed: 17, numRuns: 3000 };

const PIECES = `#| |# #! !# #; #\\ #< #<< #{ }# #: #u8( #vu8( #2@1 #0= #0# #t #fal #x #* #nil \\x 1e400 #!fold-case #!curly-infix #" \${`;
const anyText = fc.string({
  unit: fc.constantFrom(...PIECES.split(" "), ...'()()[]{}""\\#|;\'`,@.:  \n\n\t\r\x07\x0b\0aaE1é😀\udc80'),
  maxLength: 14,
  size: "max",
});
const anyOptions = fc.record({ "square-brackets": fc.boolean(), "r7rs-symbols": fc.boolean() });

/** Each token that is not blank, as its kind and its text. A `!` marks a fault, and `…` that it is unfinished. */
function spelled(text: string, options = undefined) {
  return [...tokens(text, 0, options)]
    .filter(({ kind }) => kind !== "blank")
    .map(({ kind, start, end, fault, unfinished }) => {
      return `${kind}${unfinished ? "…" : fault ? "!" : ""} ${text.slice(start, end)}`;
    });
}

test("the tokens of any text are not empty, and joined they give the text back", () => {
  fc.assert(
    fc.property(anyText, anyOptions, (text, options) => {
      const texts = [...tokens(text, 0, options)].map(({ start, end }) => text.slice(start, end));
      expect(texts.join("")).toBe(text);
      expect(texts).not.toContain("");
    }),
    settings,
  );
});

test("a text that the reader accepts has no fault, and each of its forms ends where a token does", () => {
  let accepted = 0;
  fc.assert(
    fc.property(anyText, (text) => {
      const ends = [];
      try {
        for (const reader = new SourceReader(text, undefined); reader.read() !== undefined;)
          ends.push(reader.mark().at);
      } catch (error) {
        return void expect(error).toBeInstanceOf(SchemeError);
      }
      accepted++;
      const all = [...tokens(text)];
      expect(all.filter(({ fault }) => fault)).toEqual([]);
      expect(all.filter((token) => !isSkipped(token)).map(({ end }) => end)).toEqual(
        expect.arrayContaining(ends),
      );
    }),
    settings,
  );
  expect(accepted).toBeGreaterThan(300);
});

test.each([
  ["(a . 1.5)", ["open (", "symbol a", "dot .", "number 1.5", "close )"]],
  [
    "#:key #: k ,@x #;y",
    ["keyword #:key", "prefix #:", "symbol k", "prefix ,@", "symbol x", "prefix #;", "symbol y"],
  ],
  [
    "#\\( #\\; #true #x1F #*10",
    ["character #\\(", "character #\\;", "boolean #true", "number #x1F", "constant #*10"],
  ],
  ["#2u8@1@1(#0=#0#", ["open #2u8@1@1(", "prefix #0=", "reference #0#"]],
  ["#| ( #| |# |# ; (\n#{a ) b}#", ["block-comment #| ( #| |# |#", "line-comment ; (", "symbol #{a ) b}#"]],
  ['#<<END\n(" ;\nEND\n#<|a"|', ['here-string #<<END\n(" ;\nEND\n', 'here-string #<|a"|']],
  ["#!/bin/limpet\n(", ["line-comment #!/bin/limpet", "open ("]],
  ["#!/bin/sh\nexec '\n!#\n(", ["block-comment #!/bin/sh\nexec '\n!#", "open ("]],
  ["{a} #!curly-infix {a}", ["symbol {a}", "directive #!curly-infix", "open {", "symbol a", "close }"]],
  ["#.(exit)", ["extension #.", "open (", "symbol exit", "close )"]],
  ['"\\q(" "\\x" a', ['string! "\\q("', 'string! "\\x"', "symbol a"]],
  ["#\\nope #q) #u8 a", ["malformed! #\\nope", "malformed! #q", "close )", "malformed! #u8", "symbol a"]],
  ['#"a${(f "}" #\\} #"${x}")} \\${" b', ['interpolation #"a${(f "}" #\\} #"${x}")} \\${"', "symbol b"]],
  ['#"a${(f', ['interpolation… #"a${(f']],
  ['a "b (', ["symbol a", 'string… "b (']],
  ["#| #| |#", ["block-comment… #| #| |#"]],
  ["#<<END\nEN", ["here-string… #<<END\nEN"]],
])("%j", (text, expected) => {
  expect(spelled(text)).toEqual(expected);
});

test("the reader's options decide what a token is", () => {
  expect(spelled("[|a b|]")).toEqual(["open [", "symbol |a", "symbol b|", "close ]"]);
  expect(spelled("|a b| [c]", { "r7rs-symbols": true, "square-brackets": false })).toEqual([
    "symbol |a b|",
    "symbol [c]",
  ]);
});

test("a list ends at its own bracket, whatever hides others", () => {
  const list = '(a #\\) ")" #| ) |# #<|)| ; )\n [b])';
  expect(listEnd(`x ${list} y)`, 2)).toBe(2 + list.length);
  expect(listEnd(list.slice(0, -1), 0)).toBeUndefined();
});

test("motion by data stays within the text, and goes the right way", () => {
  fc.assert(
    fc.property(anyText, fc.nat(), (text, place) => {
      const at = place % (text.length + 1);
      const places = [0, datumStart(text, at), at, datumEnd(text, at), text.length];
      expect(places).toEqual(places.toSorted((a, b) => a - b));
    }),
  );
});

test("a command line finds the end of its Scheme with the same lexer, and asks for no line beyond it", () => {
  const code = '(list #\\) "a\n)" #| )\n |# #<|)|\n [b])';
  const lines = `${code} rest\nunread\n`.match(/.*\n/g);
  expect(readSchemeList(new Source(lines.shift(), () => lines.shift()))).toBe(code);
  expect(lines).toEqual(["unread\n"]);
  expect(() => readSchemeList(new Source('(a ")\n'))).toThrow();
});
