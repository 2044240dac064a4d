import fc from "fast-check";
import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { SourceReader } from "../../shell/reader/reader.ts";
import { repaired } from "../../shell/tools/language-server/repair.ts";
import { limpet } from "../runner/executables.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";
import { LanguageClient } from "../runner/language-client.ts";

const UTIL = `(define-module (lib util)
  #:export (shout twice))
(define* (shout text #:key (times 1) loud?)
  "Say TEXT loudly."
  (list text times loud?))
(define-syntax-rule (twice x) (list 'shout (shout x) (shout x)))
`;
const OTHER = `(use-modules ((lib util) #:select (shout) #:prefix u:))
(u:shout "a")
`;

const folder = realpathSync(makeFolder());
const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
let client: LanguageClient;
let version = 0;

beforeAll(async () => {
  mkdirSync(join(folder, "lib"));
  writeFileSync(join(folder, "lib/util.scm"), UTIL);
  writeFileSync(join(folder, "other.scm"), OTHER);
  client = new LanguageClient(limpet, folder);
  await expect(client.ask("workspace/symbol", { query: "" })).rejects.toThrow("-32002");
  await client.ask("initialize", { rootUri: uriOf(""), capabilities: {} });
  client.notify("initialized", {});
});

afterAll(() => {
  client.kill();
  removeFolder(folder);
});

/** Opens a text in which ‸ marks the cursor, and gives the parameters of a request there. */
function open(marked: string, name = "main é.scm") {
  const lines = marked.split("‸")[0].split("\n");
  const textDocument = { uri: uriOf(name), version: ++version, text: marked.replace("‸", "") };
  client.notify("textDocument/didOpen", { textDocument });
  return { textDocument, position: { line: lines.length - 1, character: lines.at(-1).length } };
}

const ask = (method: string, marked: string, more = {}) =>
  client.ask(`textDocument/${method}`, { ...open(marked), ...more });
const span = ({ start, end }) => `${start.line}:${start.character}-${end.character}`;
const place = ({ uri, range }) => `${decodeURI(basename(uri))} ${span(range)}`;
const labels = async (marked: string) => (await ask("completion", marked)).items.map(({ label }) => label);

async function diagnostics(uri: string, wanted = version) {
  return (await client.diagnostics(uri, wanted)).map(({ range, message }) => `${span(range)} ${message}`);
}

test("diagnostics follow edits, count UTF-16 units, and run nothing", async () => {
  const { uri } = open('(run (touch ran))\r\n\t(list "😀" (lenght 1))\r\n').textDocument;
  expect(await diagnostics(uri)).toEqual(["1:13-19 unbound variable lenght (did you mean length?)"]);
  const range = { start: { line: 1, character: 13 }, end: { line: 1, character: 19 } };
  const textDocument = { uri, version: ++version };
  client.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text: "cons" }] });
  expect(await diagnostics(uri)).toEqual([expect.stringMatching(/^1:12-20 cons cannot take 1 argument/)]);
  expect(existsSync(join(folder, "ran"))).toBe(false);
});

test("an unsaved module is what its importers see, and an init file is checked as one", async () => {
  const main = open("(use-modules (lib util))\n(shout)").textDocument;
  expect(await diagnostics(main.uri)).toHaveLength(1);
  const { textDocument } = open(
    "(define-module (lib util) #:export (shout)) (define (shout) 1)",
    "lib/util.scm",
  );
  expect(await diagnostics(main.uri, main.version)).toEqual([]);
  client.notify("textDocument/didClose", { textDocument });
  expect(await diagnostics(main.uri, main.version)).toHaveLength(1);
  const init = open("alias l='ls'\necho ,(car)\nfi\n", "init.scm").textDocument;
  expect((await diagnostics(init.uri)).map((line) => line.split(" ")[0])).toEqual(["1:6-11", "2:0-2"]);
});

test("hover and signatures come from docstrings and comments, in unfinished text too", async () => {
  const hover = async (marked: string) => (await ask("hover", marked))?.contents.value;
  expect(await hover("(use-modules (lib util))\n(sho‸ut")).toBe(
    "(shout text #:key (times 1) loud?)\n\nSay TEXT loudly.",
  );
  expect(await hover('(define (f)\n  ;; Adds one.\n  (define (g n) n)\n  (g‸ "x\n(define h "")')).toBe(
    "(g n)\n\nAdds one.",
  );
  expect(await hover("(wh‸en 1 2)")).toMatch(/^\(when test body \.\.\.\)\n\n\w/);
  expect(await hover("(run (li‸st))")).toBeUndefined();
  const active = async (marked: string) => {
    const { signatures, activeSignature, activeParameter } = await ask("signatureHelp", marked);
    return signatures[activeSignature].parameters[activeParameter].label;
  };
  expect(await active('(string-take (string-append "a") ‸')).toBe("n");
  expect(await active("(use-modules (lib util))\n(shout 1 #:loud? ‸)")).toBe("loud?");
});

test("completion offers what is in scope, keywords and modules", async () => {
  const code = "(define (f zebra) (let ((zero 0)) zero) (match zebra ((zeta) (list ze‸\n(define zed 1)";
  expect((await labels(code)).slice(0, 3)).toEqual(["zeta", "zebra", "zed"]);
  expect(await labels("(define (f a) (list ‸")).toEqual(
    expect.arrayContaining(["a", "f", "car", "run/string"]),
  );
  expect(await labels("(use-modules (lib util))\n(shout 1 #:‸")).toEqual(["#:times", "#:loud?"]);
  expect(await labels("(use-modules (lib util))\n(list '(shout 1 . ) `(,) (shout 1 #:‸))")).toEqual([
    "#:times",
    "#:loud?",
  ]);
  expect(await labels("(use-modules (ice-9 mat‸")).toContain("match");
  expect(await labels("(define-module (m) #:use-module ((lib ‸")).toEqual(["util"]);
  expect(await labels('(display "ca‸')).toEqual([]);
  const { items } = await ask("completion", "(string-take-r‸)");
  expect((await client.ask("completionItem/resolve", items[0])).detail).toBe("(string-take-right s n)");
});

test("definitions and references cross modules, and respect scope", async () => {
  const main = "(use-modules (lib util))\n(sh‸out (lambda (shout) shout) 'shout)";
  expect(place(await ask("definition", main))).toBe("util.scm 2:10-15");
  expect(place(await ask("definition", "(use-modules (lib ut‸il))"))).toBe("util.scm 0:0-0");
  expect(place(await ask("definition", '(define (f x) (let ((x x)) #"a${x‸}"))'))).toBe("main é.scm 0:21-22");
  const found = await ask("references", main, { context: { includeDeclaration: false } });
  expect(found.map(place).sort()).toEqual([
    "main é.scm 1:1-6",
    "other.scm 0:35-40",
    "other.scm 1:1-8",
    "util.scm 1:12-17",
    "util.scm 5:44-49",
    "util.scm 5:54-59",
  ]);
});

test("rename keeps prefixes, and refuses what would change the meaning", async () => {
  const rename = (marked: string, newName: string) => ask("rename", marked, { newName });
  const { changes } = await rename("(use-modules (lib util))\n(sh‸out 1)", "yell");
  expect(changes[uriOf("other.scm")].map(({ range }) => span(range))).toEqual(["0:35-40", "1:3-8"]);
  expect(changes[uriOf("lib/util.scm")]).toHaveLength(4);
  const local = await rename("(define (f d‸ir) (run (ls dir ,dir)))", "path");
  expect(local.changes[uriOf("main é.scm")].map(({ range }) => span(range))).toEqual(["0:11-14", "0:30-33"]);
  await expect(rename("(define (f a‸ b) (list a b))", "list")).rejects.toThrow("change the meaning");
  await expect(rename("(define a‸ 1) (define b 2)", "b")).rejects.toThrow("change the meaning");
  await expect(rename("(define* (f #:key (a 1)) a‸)", "b")).rejects.toThrow("keyword");
  await expect(rename("(ca‸r '(1))", "first")).rejects.toThrow("library");
  await expect(rename("(define a‸ 1)", "a b")).rejects.toThrow("not a name");
});

test("symbols and formatting", async () => {
  const symbols = await ask("documentSymbol", "(define (f)\n  (define x 1\n(define-record-type <p> (p) p?)");
  expect(symbols.map(({ name, kind, containerName }) => [name, kind, containerName])).toEqual([
    ["f", 12, undefined],
    ["x", 13, "f"],
    ["<p>", 23, undefined],
  ]);
  expect((await client.ask("workspace/symbol", { query: "TWI" })).map(({ name }) => name)).toEqual(["twice"]);
  const edits = await ask("formatting", "(when a\r\nb\r\n  c)");
  expect(edits.map(({ range, newText }) => [span(range), newText])).toEqual([["1:0-1", "  b"]]);
  await expect(ask("formatting", "(when a")).rejects.toThrow("end of input");
});

test("bad messages are answered, and the server goes on until it is shut down", async () => {
  client.write("{");
  await expect(client.ask("toString")).rejects.toThrow("-32601");
  await expect(client.ask("textDocument/hover", {})).rejects.toThrow("-32803");
  expect(await client.ask("shutdown")).toBeNull();
  expect(await client.exit()).toBe(0);
});

test("a program that is cut short anywhere can be repaired, and keeps its lines", () => {
  const text = `${UTIL}#| a |# (let ([a '(1 . 2)]) #;x \`(,a #\\( #:k "b\\n"))\n`;
  fc.assert(
    fc.property(fc.nat(text.length), (length) => {
      const result = repaired(text.slice(0, length));
      const reader = new SourceReader(result, undefined);
      while (reader.read() !== undefined);
      expect(result.split("\n")).toHaveLength(text.slice(0, length).split("\n").length);
    }),
    { seed: 23, numRuns: 600 },
  );
});
