/** Calls every procedure that has no effect outside the process, with ill-typed and extreme arguments. */
import fc from "fast-check";
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { faultsIn, sample } from "./campaign.ts";

/** List no module here that has a process, signal, file, descriptor, socket, identity or foreign call. */
const MODULES: Record<string, string> = {
  guile: `alists arithmetic array-mapping arrays bit-operations bit-vectors calendar char-set-cursors char-set-mapping
    char-sets chars combinators custom-hashing division equality exception-objects exception-printing file-names fluids
    format fractions hash-folding hash-tables hooks inexact-numbers lists mapping membership object-properties pairs
    port-scopes port-settings ports powers printing procedures promises random records regexps shared-arrays soft-ports
    sorting source-properties stacks string-case string-comparison string-encoding string-mapping string-mutation
    string-ports string-search strings structs symbol-properties symbols trees trigonometry uniform-vectors variables
    vectors`,
  "ice-9": `arrays binary-ports common-list copy-tree exceptions hash-table iconv pretty-print q rdelim regex streams
    string-fun textual-ports vlist weak-vector`,
  srfi: "srfi-1 srfi-4 srfi-19 srfi-27 srfi-35 srfi-37 srfi-41 srfi-43 srfi-60 srfi-69 srfi-111",
  rnrs: "base bytevectors conditions enums hashtables lists sorting unicode",
  "rnrs arithmetic": "bitwise fixnums flonums",
  "rnrs records": "inspection procedural",
  scheme: "base char inexact",
  scsh: "characters delimited-readers field-splitters md5 regexp-data regexps time",
  limpet: "base64 digests json xregexp",
  web: "uri",
};
const OPENS_FILES = /-file$/;

const SMALL = ["0", "1", "2", "3", "-1"];
const SAMPLES = String.raw`
  64 | 65536 | 1000000000000 | -1000000000000 | 9007199254740992 | (expt 10 30) | (- (expt 2 64)) | 1/3 | 2. | -0. | .5
  1e300 | +inf.0 | +nan.0 | 1+2i | #t | #f | #\a | #\x10ffff | 'a | 'f64 | #:key | (if #f #f) | the-eof-object
  "" | "abc" | "a(b)~a λ\U01F600" | "UTF-16" | (symbol->string 'fixed) | (list) | (list 1 2 3) | (list 0 1) | (cons 1 2)
  (cons* 1 2 3) | (list (cons 'a 1) (cons "b" 2)) | (list (list 1 2) (list 3)) | (list #\a #\b) | (list "a" "b")
  (list 'a 'b) | (vector) | (vector 1 2 3) | (u8vector) | (u8vector 1 2 3 255 5 6 7 8) | (f64vector 1 2)
  (make-bitvector 5 #t) | (make-array 0 2 2) | (make-array 0) | (char-set #\a) | (make-hash-table) | (make-regexp "(a)|b")
  (string-match "(a)|(b)" "cab") | (open-input-string "one two\n3") | (open-output-string)
  (let ((port (open-input-string ""))) (close-port port) port) | (make-fluid) | (make-hook 1) | (gmtime 0)
  (make-record-type 'point '(x y)) | ((record-constructor (make-record-type 'box '(x))) 1) | (make-vtable "pw")
  (giving #t) | (giving #f) | (giving 1) | (giving -1) | (giving #\a) | (giving "s") | (giving) | (giving (list 1) 2)
  ((@ (srfi srfi-19) make-date) 0 1 2 3 4 5 2006 0) | ((@ (srfi srfi-19) make-time) 'time-utc 0 1)`
  .trim()
  .split(/ \| |\n +/);

/** Checks of type stop most calls at the first argument, so values that often pass them come up more often. */
const LIKELY = [...SMALL, "1000000000000", '"abc"', "(list 1 2 3)", "(vector 1 2 3)", "(giving #t)"];
const argument = fc.oneof(fc.constantFrom(...SAMPLES), fc.constantFrom(...LIKELY));

function proceduresOf(module: string): [name: string, required: number, most: number][] {
  const program = `(module-for-each
    (lambda (name variable)
      (let ((arity (and (procedure? (variable-ref variable)) (procedure-minimum-arity (variable-ref variable)))))
        (when arity (format #t "~s ~a ~a\n" name (car arity) (+ (cadr arity) (if (caddr arity) 3 0))))))
    (resolve-interface '(${module})))`;
  return execFileSync(limpet, ["-c", program], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([name]) => !OPENS_FILES.test(name))
    .map(([name, required, others]) => [name, Number(required), Number(required) + Number(others)]);
}

const modules = Object.entries(MODULES).flatMap(([top, names]) =>
  names.split(/\s+/).map((name) => `${top} ${name}`),
);

test.concurrent.each(modules)("(%s)", async (module) => {
  const calls = proceduresOf(module).flatMap(([name, minLength, maxLength]) => {
    const lists = sample(fc.array(argument, { minLength, maxLength }), 250 * Math.min(maxLength, 3) + 1);
    return [...new Set(lists.map((list) => `((@ (${module}) ${name}) ${list.join(" ")})`))];
  });
  expect(calls.length).toBeGreaterThan(0);
  expect((await faultsIn(calls)).join("\n")).toBe("");
});
