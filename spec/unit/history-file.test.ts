import fc from "fast-check";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { History } from "../../shell/prompt/editor/history.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";

const folder = makeFolder();
let count = 0;
const newFile = () => join(folder, String(count++));
const texts = (history: History) => history.entries().map(({ text }) => text);

afterAll(() => removeFolder(folder));

test("a file of version 1 opens, as does one with additions from a later version", () => {
  const file = newFile();
  const lines = [
    '{"format":"limpet-history","version":1}',
    '{"time":1790000000,"text":"(f\\n  \\"é\\udcff\\")"}',
    '{"format":"limpet-history","version":2}',
    '{"time":1790000001,"text":"ls","folder":"/"}',
    '{"status":1}',
    "null",
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
  expect(new History(file).entries()).toMatchObject([
    { time: 1790000000, text: '(f\n  "é\udcff")' },
    { time: 1790000001, text: "ls" },
  ]);
});

test("a file that is torn at any byte loses only the torn entry, and becomes private", () => {
  const source = newFile();
  for (const text of ["first", "sécond\n"]) new History(source).add(text);
  const bytes = readFileSync(source);
  for (let size = bytes.lastIndexOf("{"); size < bytes.length - 1; size++) {
    const file = newFile();
    writeFileSync(file, bytes.subarray(0, size), { mode: 0o644 });
    new History(file).add("third");
    expect(texts(new History(file))).toEqual(["first", "third"]);
    expect(statSync(file).mode & 0o777).toBe(0o600);
  }
});

test("shells that take turns each see every entry once, in order", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "\n", '"', "\\", "\0", "\udc80", "😀") });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(2), text)), (turns) => {
      const file = newFile();
      const shells = [0, 1, 2].map(() => new History(file));
      const all = turns.map(([, rest], i) => `${i}${rest}`);
      turns.forEach(([shell], i) => shells[shell].add(all[i]));
      for (const shell of [...shells, new History(file)]) expect(texts(shell)).toEqual(all);
    }),
  );
});

test("clearing reaches the other shells", () => {
  const file = newFile();
  const [one, other] = [new History(file), new History(file)];
  one.add("a secret");
  expect(texts(other)).toEqual(["a secret"]);
  one.clear();
  one.add("an entry that is longer than all that was there");
  expect(texts(other)).toEqual(texts(one));
  expect(readFileSync(file, "utf8")).not.toContain("secret");
});

test("only the end of a large file is read", () => {
  const file = newFile();
  const lines = Array.from({ length: 6000 }, (_, i) => JSON.stringify({ text: `${i}`.padEnd(4000) }));
  writeFileSync(file, `${lines.join("\n")}\n`);
  const kept = texts(new History(file));
  expect(kept.length).toBe(Math.floor((16 << 20) / (lines[0].length + 1)));
  expect(kept.at(-1).trim()).toBe("5999");
});
