// Random programs must do what they do on Guile, also when every call moves the stack to the heap.
import { execa } from "execa";
import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { guile, limpet } from "../runner/executables.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";

const PRELUDE = `
(define trail '())
(define (note x) (set! trail (cons x trail)) x)
(define saved '())
(define jumps 0)
(define (save! k) (set! saved (cons k saved)))
(define (again x) (if (and (pair? saved) (< jumps 3)) (begin (set! jumps (+ jumps 1)) ((list-ref saved (modulo x (length saved))) x)) x))
(define (try thunk)
  (set! trail '()) (set! saved '()) (set! jumps 0)
  (let ((result (catch 'out thunk (lambda (key x) (list x)))))
    (write (cons result trail))
    (newline)))
`;

/** Builds an expression whose value is an integer. `choices` makes every decision. */
function generate(choices) {
  let next = 0;
  let names = 0;
  const below = (n) => choices[next++ % choices.length] % n;
  const pick = (items) => items[below(items.length)];
  const fresh = () => `v${names++}`;

  function expression(depth, variables, procedures) {
    if (depth === 0) return variables.length > 0 && below(4) > 0 ? pick(variables) : String(below(9));
    const e = (more = [], calls = []) =>
      expression(depth - 1, [...variables, ...more], [...procedures, ...calls]);
    const [a, b, f, g, i] = [fresh(), fresh(), fresh(), fresh(), fresh()];
    const test = () =>
      pick([
        () => `(< ${e()} ${e()})`,
        () => `(or (odd? ${e()}) (not (zero? ${e()})))`,
        () => `(and (even? ${e()}) ${e()})`,
      ])();
    const callLocal = () => (procedures.length > 0 ? `(${pick(procedures)} ${e()})` : `(note ${e()})`);
    return pick([
      () => `(${pick(["+", "-", "max", "logxor"])} ${e()} ${e()})`,
      () => `(note ${e()})`,
      () => `(if ${test()} ${e()} ${e()})`,
      () => `(case (modulo ${e()} 3) ((0) ${e()}) ((1) ${e()}) (else ${e()}))`,
      () => `(let ((${a} ${e()}) (${b} ${e()})) ${e([a, b])})`,
      () => (variables.length > 0 ? `(begin (set! ${pick(variables)} ${e()}) ${e()})` : e()),
      callLocal,
      callLocal,
      () => `(let ((${f} (lambda (${a}) ${e([a])}))) ${e([], [f])})`,
      () =>
        `(let ((${f} (car (list (lambda* (${a} #:optional (${b} ${e([a])})) ${e([a, b])}))))) ${e([], [f])})`,
      () => `(let () (define ${a} ${e()}) (define (${f} ${b}) ${e([a, b])}) ${e([a], [f])})`,
      () =>
        `(let ${f} ((${i} 0) (${a} ${e()}) (${b} 1)) (if (= ${i} 2) ${e([a, b])} (${f} (+ ${i} 1) ${b} ${e([a, b])})))`,
      () => `(let ${f} ((${i} 2)) (if (= ${i} 0) ${e()} (+ (${f} (- ${i} 1)) ${e()})))`,
      () =>
        `(letrec ((${f} (lambda (${i} ${a}) (if (= ${i} 0) ${e([a])} (${pick([g, `(car (list ${g}))`])} (- ${i} 1) ${a})))) (${g} (lambda (${i} ${a}) (${f} ${i} ${e([a])})))) (${f} 2 ${e()}))`,
      () => `(apply + (map (lambda (${a}) ${e([a])}) (list ${e()} 1)))`,
      () =>
        `(call-with-values (lambda () (if ${test()} (values ${e()} 1) (apply values (list 2 ${e()} 3)))) (lambda (${a} ${b} . ${g}) ${e([a, b])}))`,
      () => `(call/cc (lambda (${f}) ${e([], [f])}))`,
      () => `(call/cc (lambda (${f}) (save! ${f}) ${e()}))`,
      () => `(again ${e()})`,
      () => `(dynamic-wind (lambda () (note 'in)) (lambda () ${e()}) (lambda () (note 'out)))`,
      () => `(catch 'out (lambda () ${e()}) (lambda (key ${a}) ${e([a])}))`,
      () => `(if ${test()} (throw 'out ${e()}) ${e()})`,
    ])();
  }
  return expression(4, [], []);
}

const choices = fc.array(fc.nat(9999).noBias(), { minLength: 200, maxLength: 200 });
const programs = fc.sample(choices, { seed: Number(process.env.SEED ?? 1), numRuns: 300 }).map(generate);

async function results(executable, wrap) {
  const folder = makeFolder();
  try {
    writeFileSync(
      join(folder, "t.scm"),
      PRELUDE + programs.map((program) => wrap(`(lambda () (try (lambda () ${program})))`)).join("\n"),
    );
    const { stdout } = await execa(executable, ["--no-auto-compile", join(folder, "t.scm")]);
    return stdout.split("\n").map((line, i) => `${programs[i]} => ${line}`);
  } finally {
    removeFolder(folder);
  }
}

const plainly = (thunk) => `(${thunk})`;

test.skipIf(!guile)("random programs give what Guile gives", async () => {
  expect(await results(limpet, plainly)).toEqual(await results(guile, plainly));
});

test("random programs give the same with a depth budget of 1", async () => {
  const tightly = (thunk) => `((@ (guile internal depth-budget) call-with-depth-budget) 1 ${thunk})`;
  const expected = await results(limpet, plainly);
  expect(expected).toHaveLength(programs.length);
  expect(await results(limpet, tightly)).toEqual(expected);
});
