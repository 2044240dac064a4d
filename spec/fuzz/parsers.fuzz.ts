/** Gives each of our parsers texts made of its own tokens, and some that are very long or very deep. */
import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test } from "vitest";
import { expandMetaSwitch } from "../../shell/loader/meta-switch.ts";
import { Wildcards } from "../../shell/patterns/glob/wildcards.ts";
import { parseArithmetic } from "../../shell/sh/arithmetic/parser.ts";
import { ShellError } from "../../shell/sh/errors.ts";
import { Parser } from "../../shell/sh/grammar/parser.ts";
import { printCommand } from "../../shell/sh/grammar/printing.ts";
import { ParseError, Source } from "../../shell/sh/grammar/source.ts";
import { UsageError } from "../../shell/system/usage-error.ts";
import { faultsIn, literal, PATIENCE_MS, sample, soup } from "./campaign.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";

const NUMBERS = "0 1 2 7 300 99999999999";

/** Mostly short texts. The others repeat a short one, to find recursion and quadratic time. */
function texts(short: fc.Arbitrary<string>, count = 20_000): string[] {
  const long = fc
    .tuple(short, short, short)
    .map(([a, b, c]) => a.slice(0, 3) + b.slice(0, 3).repeat(30_000) + c);
  return [...sample(short, count), ...sample(long, 60)].map((text) => Buffer.from(text).toString());
}

const data = soup(
  String.raw`( ) [ ] { } . ' ${"`"} , ,@ #' #, #( #vu8( #u8( #f64( #2( #1@ #2u8:  #0 #* #\ #\x #: #; #| |# #! !# #{ }# | " \ \x \u ;
    #t #f #nil #e #i #x #b #d e + - / @ i inf.0 nan.0 # = : a λ #!fold-case #!r6rs #!curly-infix ${NUMBERS}`,
  " ",
  "\n",
);
const regexp = soup(
  String.raw`a b λ . * + ? | ( ) [ ] [^ ^ $ - { } , \ \1 \b \w \< \( \) \{ \} [:alpha:] [:x:] [. .] [= =] ${NUMBERS}`,
);
const referring = soup(String.raw`(a*) (|) (.) (a|b)+ \1 \1 \2 (\1) (\1\1)* * + ? | {2,} ^ $ a`);
const directives = soup(
  `~ ~ ~ ~a ~s ~{ ~} ~[ ~] ~; ~( ~) ~^ ~* ~? : @ , ' v # - a d x b r f e g $ i c p t % & _ / | y k h ! ${NUMBERS}`,
  "\n",
);
const formatted = fc.array(
  fc.constantFrom(
    "0",
    "3",
    "-7",
    "1.5",
    "1e300",
    "+nan.0",
    "1/3",
    "1+i",
    "#\\a",
    '"~a"',
    "#f",
    "'()",
    "'(1 (2) 3)",
  ),
  { maxLength: 4 },
);
const json = soup(
  String.raw`{ } [ ] , : " "a" "a": \ \u d83d dc00 true null - . e E + ${NUMBERS}`,
  " ",
  "\n",
);
const csv = soup('a λ , , " " "" ;', " ", "\n", "\r\n", "\r", "\ufeff");
const cronField = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom("*", "*", "0", "1", "2", "7", "31", "*/7", "1-5", "2,3") },
  { weight: 1, arbitrary: soup(`* * - - / , ? L # @ @daily mon sun feb dec 12 29 59 60 ${NUMBERS}`) },
);
const cron = fc.array(cronField, { minLength: 4, maxLength: 6 }).map((fields) => fields.join(" "));
const { sre } = fc.letrec((again) => ({
  sre: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(
      ...`"a" "ab" "" "az" #\\a any alpha nonl bos eol bow word ("ab") () x -1 ${NUMBERS}`.split(" "),
    ),
    fc
      .tuple(
        fc.constantFrom(
          ...": or * + ? = >= ** submatch dsm ~ - & / w/nocase uncase word word+ posix-string".split(" "),
        ),
        fc.array(again("sre"), { maxLength: 4 }),
      )
      .map(([head, items]) => `(${head} ${items.join(" ")})`),
  ),
}));

const onText = (procedure: string, inputs: fc.Arbitrary<string>, others = "") =>
  texts(inputs).map((text) => `(${procedure} ${literal(text)} ${others})`);
const onPort = (procedure: string) => `(lambda (text) (call-with-input-string text ${procedure}))`;

const TARGETS: Record<string, () => string[]> = {
  reader: () => onText("read-all", data),
  regexps: () => onText("string-match", regexp, '"aab λ-{a}"'),
  "basic regexps": () =>
    onText('(lambda (text) (regexp-exec (make-regexp text regexp/basic regexp/icase) "aAb"))', regexp),
  SRE: () => sample(sre, 20_000).map((form) => `(search-with '${form} "aab az")`),
  format: () => {
    const lists = sample(formatted, 1000);
    return texts(directives).map(
      (text, i) => `(format #f ${literal(text)} ${lists[i % lists.length].join(" ")})`,
    );
  },
  "back-references": () => onText("string-match", referring, '"aab λ-aab"'),
  "cron expressions": () =>
    onText('(lambda (text) (cron-next (parse-cron text) 1774745000 #:zone "Europe/Paris"))', cron),
  JSON: () => onText(onPort("json-read"), json),
  CSV: () => onText(onPort("(lambda (port) (read-csv port #:header #t))"), csv),
};

test.concurrent.each(Object.keys(TARGETS))("%s", async (name) => {
  expect((await faultsIn(TARGETS[name]())).join("\n")).toBe("");
});

/** For the parsers that Scheme cannot call. */
function tryEach(inputs: string[], parse: (text: string) => unknown): void {
  for (const text of inputs) {
    const run = () => runInNewContext("parse(text)", { parse, text }, { timeout: PATIENCE_MS });
    expect(text.length > 1000 ? run : () => parse(text), literal(text.slice(0, 200))).not.toThrow();
  }
}

/** Calls `parse`, which may refuse its text with an error of the class `refusal`. */
function allowing(refusal, parse: (text: string) => unknown) {
  return (text: string) => {
    try {
      parse(text);
    } catch (thrown) {
      if (!(thrown instanceof refusal)) throw thrown;
    }
  };
}

test("the command language", () => {
  const lines = soup(
    `a x=1 x=( x[ ]= ; ;; & && | || ( ) (( )) { } [ ] [[ ]] =~ < > >& << <<- <( 2 ' " \` \\ $ $' $( $(( $[ \${ \${a :- / : # , ,@ ,( !
    @( * ~ if then fi for in do done case esac f() function time coproc declare (begin`,
    " ",
    " ",
    "\n",
  );
  const dialect = {
    alias: (name) => (name === "a" ? "a; a " : undefined),
    extendedPatterns: () => true,
    isSchemeValue: (name) => name === "f",
  };
  const parse = (text: string) => {
    const source = new Source(text);
    source.tokens = [];
    const parser = new Parser(source, dialect);
    for (let command; (command = parser.nextLine());) printCommand(command);
  };
  tryEach(texts(lines, 50_000), allowing(ParseError, parse));
});

test("the shell's arithmetic", () => {
  const expressions = soup(`a a[ ] ( ) + - ++ ** / = <<= ? : , ! ~ # 0x ' " \\ ${NUMBERS}`, " ");
  tryEach(texts(expressions), allowing(ShellError, parseArithmetic));
});

test("wildcards", () => {
  const patterns = soup(String.raw`a * ? [ ] [! - \ [:alpha:] [: [. [= @( *( !( +( | ) λ`);
  const match = (text: string) =>
    new Wildcards(text, { extended: true, lenient: true }).search("a".repeat(20), 0);
  tryEach(texts(patterns), match);
});

test("the meta switch", () => {
  const folder = makeFolder();
  onTestFinished(() => removeFolder(folder));
  tryEach(texts(soup(String.raw`\ \ -s -e a n 0 7 8 377 !#`, " ", "\t", "\n"), 3000), (text) => {
    writeFileSync(join(folder, "script"), `#!limpet \\\n${text}`);
    try {
      expandMetaSwitch([join(folder, "script")]);
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
    }
  });
});
