// Random words, of any bytes but NUL, must come through each way that a script hands words on.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { runCase } from "../runner/run.ts";

/** What shells, UTF-8 and option parsers treat specially, among bytes of every other kind. */
const telling = fc
  .constantFrom(..."'\"\\$`!*?[]{}()<>|&;#~=%^,- \t\n\r", "$(id)", "é", "😀", "\ufeff", "\ufffd")
  .map((text) => [...Buffer.from(text)]);
const broken = fc.constantFrom([0xed, 0xb2, 0x80], [0xc0, 0x80], [0xf4, 0x90, 0x80, 0x80], [0xe2, 0x82]);
const byte = fc.integer({ min: 1, max: 255 }).map((code) => [code]);
const words = fc
  .sample(fc.array(fc.oneof(telling, telling, broken, byte), { maxLength: 8 }), { seed: 1, numRuns: 300 })
  .map((pieces) => Buffer.from(pieces.flat()));

const hex = (word: Buffer) => word.toString("hex");
const forBash = (word: Buffer) => `$'${hex(word).replace(/../g, "\\x$&")}'`;

/** `run` has the words as "$@", and prints words that each end in a NUL. Gives those, in hexadecimal. */
async function printedBy(run: string, script: string, given = words): Promise<string[]> {
  const { out, err, status } = await runCase(
    {
      title: "",
      place: "",
      holdsOnGuile: false,
      files: new Map([
        [
          "t.scm",
          `(define words (cdr (command-line))) (define (show word) (format #t "~a\\0" word)) ${script}`,
        ],
        ["words", `set -- ${given.map(forBash).join(" ")}`],
      ]),
      run: `set -eo pipefail; . ./words; { ${run}; } | od -An -v -tx1`,
      out: "",
      status: 0,
      err: [],
    },
    limpet,
  );
  expect(status, err).toBe(0);
  return out
    .split("00")
    .slice(0, -1)
    .map((word) => word.replace(/\s/g, ""));
}

const LIMPET = 'limpet t.scm "$@"';
const PRINT = String.raw`(printf "%s\\0" ,@words)`;
/** Like sshd, it hands its last argument to a login shell. */
const fakeSsh = (shell: string) =>
  String.raw`printf '#!/bin/sh\nfor line; do :; done; exec ${shell} -c "$line"' > ../bin/ssh; chmod +x ../bin/ssh`;

test.each([
  ["from the script's arguments to its output", LIMPET, "(for-each show words)"],
  ["to a command's arguments, and back from its output", LIMPET, `(display (run/string ${PRINT}))`],
  [
    "from the environment that the script is given",
    `n=0; for word; do export "V$((n++))=$word"; done; ${LIMPET}`,
    '(for-each (lambda (n) (show (getenv (format #f "V~a" n)))) (iota (length words)))',
  ],
  [
    "to a command's environment, by setenv and by #:env",
    LIMPET,
    `(define names (map (lambda (n) (format #f "V~a" n)) (iota (length words))))
     (for-each setenv (take names 100) (take words 100))
     (run (printenv -0 ,@names) #:env (drop (map cons names words) 100))`,
  ],
  [
    "through what -x shows, pasted into sh",
    'limpet -x t.scm "$@" 2>&1 >/dev/null | tail -c +3 | sh',
    `(run ${PRINT})`,
  ],
  ["through on-host", `${fakeSsh("sh")}; ${LIMPET}`, `(run (on-host "box" (| ${PRINT} (cat))))`],
  [
    "through on-host's #:env",
    `${fakeSsh("sh")}; ${LIMPET}`,
    `(define names (map (lambda (n) (format #f "V~a" n)) (iota (length words))))
     (run (on-host "box" (printenv -0 ,@names) #:env (map cons names words)))`,
  ],
])("words survive %s", async (_, run, script) => {
  expect(await printedBy(run, script)).toEqual(words.map(hex));
});

// csh refuses a line break in quotes.
test.for(["fish", "tcsh"])("words survive on-host where the login shell is %s", async (shell, { skip }) => {
  skip(spawnSync(shell, ["--version"]).error !== undefined);
  const given = words.filter((word) => shell === "fish" || !word.includes("\n"));
  const printed = await printedBy(`${fakeSsh(shell)}; ${LIMPET}`, `(run (on-host "box" ${PRINT}))`, given);
  expect(printed).toEqual(given.map(hex));
});

test("file names survive being made, listed, matched, linked to, copied and moved", async () => {
  const names = [...new Set(words.map(hex))]
    .map((word) => Buffer.from(word, "hex"))
    .filter((name) => name.length > 0 && !name.includes("/") && name[0] !== ".".charCodeAt(0));
  const script = String.raw`
    (mkdir "a")
    (with-cwd "a" (for-each (lambda (name) (symlink name name)) words))
    (copy-file-tree "a" "b")
    (move-file-tree "b" "c")
    (chdir "c")
    (for-each show (append (directory-files) (glob "*") (map basename (find-files ".")) (map readlink words)))
    (run (find . -type l -printf "%f\\0"))`;
  const printed = await printedBy(LIMPET, script, names);
  expect(printed.sort()).toEqual(names.flatMap((name) => Array(5).fill(hex(name))).sort());
});
