import fc from "fast-check";
import { expect, test } from "vitest";
import { readDatum, SourceReader } from "../../shell/reader/reader.ts";
import { isEqual } from "../../shell/runtime/values/equality.ts";
import { SchemeError } from "../../shell/runtime/exceptions/errors.ts";
import { arrayToList } from "../../shell/runtime/values/lists.ts";
import { fromBigInt } from "../../shell/runtime/numbers/integers.ts";
import { openInputString } from "../../shell/runtime/ports/string-ports.ts";
import { writeToString } from "../../shell/runtime/printer/printer.ts";
import { Str } from "../../shell/runtime/values/string.ts";
import { stripSyntax } from "../../shell/runtime/syntax/strip.ts";
import { Char, EOF, Flonum, intern, Keyword, NIL } from "../../shell/runtime/values/values.ts";

const settings = { seed: 20240229, numRuns: 2000 };

const punctuation = fc.constantFrom(..."()[]{}#\\|\"';,.`@:+-/!= \t\n019eixtfu\u0301\u25cc\udc80");
const character = fc.oneof(punctuation, fc.string({ unit: "binary", minLength: 1, maxLength: 1 }));
const text = fc.string({ unit: character });

const atom = fc.oneof(
  fc.boolean(),
  fc.bigInt().map(fromBigInt),
  fc.double().map((x) => new Flonum(x)),
  character.map((char) => Char.of(char.codePointAt(0))),
  text.map((chars) => new Str(chars)),
  text.map(intern),
  text.map((name) => Keyword.of(name)),
  fc.uint8Array(),
);

const { datum } = fc.letrec((tie) => ({
  datum: fc.oneof(
    { maxDepth: 3 },
    atom,
    fc.array(tie("datum")),
    fc
      .tuple(fc.array(tie("datum")), fc.oneof(fc.constant(NIL), atom))
      .map(([items, tail]) => arrayToList(items, tail)),
  ),
}));

/** A port that gets its input one byte at a time. */
function trickle(source) {
  const port = openInputString(source);
  port.setBuffering("none");
  return port;
}

test("what write prints reads back as the same datum, from source and from ports", () => {
  fc.assert(
    fc.property(datum, (value) => {
      const written = writeToString(value);
      const copies = [
        stripSyntax(new SourceReader(written, undefined).read()),
        readDatum(openInputString(written)),
        readDatum(trickle(written)),
      ];
      expect(
        copies.map((copy) => isEqual(copy, value)),
        written,
      ).toEqual([true, true, true]);
    }),
    settings,
  );
});

test("any text gives data or a Scheme error, the same however it arrives", () => {
  function outcome(port) {
    const data = [];
    try {
      for (let value; (value = readDatum(port)) !== EOF;)
        data.push(writeToString(value), port.line, port.column);
    } catch (error) {
      if (!(error instanceof SchemeError)) throw error;
      data.push(writeToString(error.args));
    }
    return data;
  }
  fc.assert(
    fc.property(fc.string({ unit: punctuation, maxLength: 12 }), (source) => {
      expect(outcome(trickle(source))).toEqual(outcome(openInputString(source)));
    }),
    { ...settings, numRuns: 10000 },
  );
});
