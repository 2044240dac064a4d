/** What the prompt and the tools rely on in the parser of the command language. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { PLAIN_DIALECT } from "../../shell/sh/grammar/dialect.ts";
import { Parser } from "../../shell/sh/grammar/parser.ts";
import { printFunction } from "../../shell/sh/grammar/printing.ts";
import { ParseError, Source } from "../../shell/sh/grammar/source.ts";

const WITH_SCHEME = { ...PLAIN_DIALECT, isSchemeValue: (name) => name === "x" };

/** Gives the tree of the first line, or the error. */
function parse(source, dialect = PLAIN_DIALECT) {
  try {
    return new Parser(typeof source === "string" ? new Source(source) : source, dialect).nextLine();
  } catch (thrown) {
    if (thrown instanceof ParseError) return thrown;
    throw thrown;
  }
}

function tokensOf(text, dialect?) {
  const source = new Source(text);
  source.tokens = [];
  parse(source, dialect);
  return source.tokens.map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}${end ? "" : "..."}`);
}

test.each([
  ["echo a\n"],
  ["if a\n", "then b\n", "fi\n"],
  ["a |\n", "\n", "b\n"],
  ["echo 'a\n", "b' \\\n", "c\n"],
  ["cat <<E; a=(\n", "1)\n", "$(b\n", ")\n", "E\n"],
  ["[[ a &&\n", "b ]]\n"],
  ["x[1]\n"],
  ["# a comment\n"],
])("it asks for no line beyond the command: %j", (...lines) => {
  const left = [...lines, "next\n"];
  expect(parse(new Source("", () => left.shift()))).not.toBeInstanceOf(ParseError);
  expect(left).toEqual(["next\n"]);
});

test.each([
  "if a; then",
  "a &&",
  "a |",
  "'a",
  '"a',
  "$(a",
  "${a",
  "`a",
  "$((1",
  "a=(1",
  "case a in",
  "f()",
  "{ a",
  "[[ a",
])("%j is unfinished", (text) => expect(parse(`${text}\n`)).toMatchObject({ unfinished: true }));

test.each([
  ["fi", 1, 1],
  ["a ;; b", 1, 3],
  ["if a; then\n  b )\nfi", 2, 5],
  ["a >\nb", 1, 4],
  ["{ }", 1, 3],
  ["[[ a b ]]", 1, 6],
])("%j is wrong at line %i, column %i", (text, line, column) => {
  expect(parse(`${text}\n`)).toMatchObject({ unfinished: false, line, column });
});

test("it gives the tokens of a text that is unfinished", () => {
  expect(tokensOf('if a=1 b "c$d" 2>e; then $(f \'g')).toEqual([
    "keyword if",
    "assignment a=1",
    "command b",
    'argument "c$d"',
    'string "c$d"',
    "expansion $d",
    "redirection 2>",
    "target e",
    "operator ;",
    "keyword then",
    "command $(f 'g...",
    "expansion $(f 'g...",
    "command f",
    "argument 'g...",
    "string 'g...",
  ]);
});

test("commas and (begin ...) are Scheme only in a dialect that says so", () => {
  const text = 'a ,x ,y ,@z b,(f ")") | (begin #\\))';
  const scheme = tokensOf(text, WITH_SCHEME).filter((token) => token.startsWith("scheme"));
  expect(scheme).toEqual(["scheme ,x", "scheme ,@z", 'scheme ,(f ")")', "scheme (begin #\\))"]);
  expect(parse("a ,x ,@z").words.map(({ parts }) => parts[0].kind)).toEqual(["text", "text", "text"]);
});

const word = fc.constantFrom(
  "a",
  "'b c'",
  '"$d"',
  "${e:-f g}",
  "$(h; i)",
  "$((1 + 2))",
  "<(j)",
  "k*",
  "esac",
);
const simple = fc
  .tuple(
    fc.constantFrom("", "v=1 ", "v=(1 [2]=3) "),
    fc.array(word, { maxLength: 2 }),
    fc.constantFrom("", " >f", " 2>&1", " <<<w", " {n}<&-"),
  )
  .map(([assignment, words, redirection]) => `${assignment}cmd ${words.join(" ")}${redirection}`);
const FORMS = [
  (a, b) => `{ ${a} && ${b}; }`,
  (a, b) => `{ ! ${a} |& ${b} & }`,
  (a, b) => `( ${a}; ${b} ) <in`,
  (a, b) => `if ${a}; then ${b}; elif ${b}; then ${a}; else :; fi`,
  (a, b) => `until ${a}; do ${b} & done`,
  (a, b) => `for ((;;)) { for x in 1 2; do ${a}; done; ${b}; }`,
  (a, b) => `case $x in (esac|y) ${a};& *) ${b};;& z) esac`,
  (a, b) => `{ f() ( ${a} ); [[ ! ( -f x || $y =~ (a b) ) ]] || ${b}; }`,
  (a, b) => `{ cat <<-E | ${a} || ${b}\n\t$body\n\tE\n}`,
];
const { command } = fc.letrec((tie) => ({
  command: fc.oneof(
    { maxDepth: 3 },
    simple,
    fc
      .tuple(fc.constantFrom(...FORMS), tie("command"), tie("command"))
      .filter(([form, a, b]) => form !== FORMS.at(-1) || !`${a}${b}`.includes("\n"))
      .map(([form, a, b]) => form(a, b)),
  ),
}));

test("what is printed reads back as the same", () => {
  fc.assert(
    fc.property(command, (text) => {
      const printed = printFunction("f", parse(`f() { ${text}; }`).body);
      expect(printFunction("f", parse(printed).body)).toBe(printed);
    }),
    { numRuns: 500 },
  );
});
