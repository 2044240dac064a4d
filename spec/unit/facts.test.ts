import { expect, test } from "vitest";
import { parseHeader } from "../../shell/loader/module-headers.ts";
import { SourceReader } from "../../shell/reader/reader.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { stripSyntax } from "../../shell/runtime/syntax/strip.ts";
import { listToArray } from "../../shell/runtime/values/lists.ts";
import { declaredFacts } from "../../tools/library/facts.ts";

function factsIn(clauses: string, text: string) {
  const reader = new SourceReader(`(${clauses}) ${text}`, undefined);
  const header = parseHeader(listToArray(stripSyntax(reader.read())));
  const forms = [];
  for (let form; (form = reader.read()) !== undefined;) forms.push(form);
  return declaredFacts({ header, forms });
}

test("a Scheme file declares facts in its header and in its definitions", () => {
  const text = `
    (define (plain x) #((effects . reads)))
    (define (looks x) "Look." #((effects . reads)) x)
    (define-syntax kept (lambda (form) #((cacheable . #t)) form))
    (define-syntax-rule (maker) (lambda (form) #((cacheable . #t)) form))
    (define-syntax made (maker))
    (define result (looks 1))`;
  expect(factsIn("#:effects computes", text)).toEqual({
    file: { effects: "computes" },
    names: {
      looks: { effects: "reads" },
      kept: { cacheable: true },
      maker: { cacheable: true },
      made: { cacheable: true },
    },
  });
  expect(factsIn("", "(define (f) 1)")).toBeUndefined();
  expect(() => factsIn("#:effects none", "")).toThrow("effects are computes, reads, changes; not none");
});

test("a primitive that declares nothing is taken to change things", () => {
  const library = new Library();
  library.define("unknown", [], "", () => true);
  library.reading.define("looks", [], "", () => true);
  library.alias("peeks", "looks");
  expect([...library.definitions.values()].map(({ effects }) => effects)).toEqual([
    "changes",
    "reads",
    "reads",
  ]);
});
