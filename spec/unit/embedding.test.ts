/** Each test is an application, run by a Node that has none of the launcher's flags. */
import { execa } from "execa";
import { expect, test } from "vitest";
import { root } from "../runner/selection.ts";

/** Gives the lines that the application prints. */
async function application(body: string) {
  const source = `
    import assert from "node:assert/strict";
    import { Interpreter, SchemeError, SchemeValue } from "limpet";
    const scheme = new Interpreter();
    const failure = (text) => { try { scheme.evaluate(text, "app.scm") } catch (error) { return error } };
    ${body}`;
  const { stdout } = await execa(process.execPath, ["--input-type=module"], { cwd: root, input: source });
  return stdout.split("\n");
}

test("evaluates, defines, calls and converts", async () => {
  const lines = await application(`
    scheme.definePrimitive("shout", (text) => text.toUpperCase(), { arity: 1 });
    scheme.define("limit", 3);
    scheme.evaluate("(define (greet name) (values (shout name) limit))");
    assert.deepEqual(scheme.call("greet", "ann"), ["ANN", 3]);
    assert.deepEqual(scheme.evaluate("'((a . 1.5) (b 1 2))"), { a: 1.5, b: [1, 2] });
    assert.equal(scheme.lookup("+")(1, 2), 3);
    assert.equal(scheme.call("assq-ref", SchemeValue.data({ k: 2 }), SchemeValue.symbol("k")), 2);
    assert.equal(String(scheme.evaluateRaw("'(1/3 x)")), "(1/3 x)");
    assert.equal(scheme.evaluate("(let loop ((n 1000000)) (if (= n 0) 0 (+ 1 (loop (- n 1)))))"), 1000000);
    assert.throws(() => new Interpreter().lookup("limit"), { key: "unbound-variable" });
    assert.throws(() => scheme.load("absent.scm"), { key: "system-error" });
    scheme.evaluate('(display "flushed")');`);
  expect(lines).toEqual(["flushed"]);
});

test("errors are caught, and the interpreter goes on", async () => {
  const lines = await application(`
    const error = failure("(define (f x) (car x))\\n(f 1)");
    assert(error instanceof SchemeError);
    console.log(error.key, error.report.split(" ")[0]);
    const thrown = new Error("mine");
    scheme.definePrimitive("fail", () => { throw thrown });
    assert.equal(failure("(fail)").cause, thrown);
    assert.deepEqual(failure("(throw 'mine 1 2)").args, [1, 2]);
    console.log(failure("(+ 1").key, failure("(exit 3)").status, scheme.evaluate("(f '(ok))"));`);
  expect(lines).toEqual(["wrong-type-arg app.scm:1:15:", "read-error 3 ok"]);
});

test("a recursion through the host ends in an error", async () => {
  const lines = await application(`
    scheme.definePrimitive("back", (n) => scheme.call("down", n));
    scheme.evaluate("(define (down n) (if (= n 0) 0 (+ 1 (back (- n 1)))))");
    console.log(failure("(down -1)").key, scheme.call("down", 50), scheme.evaluateRaw("'(a . 1)"));`);
  expect(lines).toEqual(["stack-overflow 50 SchemeValue (a . 1)"]);
});

test("programs run, and the host keeps its signals, its children and its end", async () => {
  const lines = await application(`
    import { spawn } from "node:child_process";
    import { once } from "node:events";
    import { readFileSync } from "node:fs";
    const own = spawn("true");
    const handlers = () => readFileSync("/proc/self/status", "utf8").match(/Sig(Ign|Cgt).*/g).join();
    const before = handlers();
    scheme.evaluate('(run (| (yes) (head -n 1)))');
    assert.equal(scheme.evaluate('(status:exit-val (system "exit 2"))'), 2);
    assert.equal(handlers(), before);
    assert.equal(failure("(run (sleep 100) #:timeout 0.05)").status, 124);
    for (const text of ["(primitive-fork)", "(run (begin 1))", "(primitive-exit 1)", "(primitive-_exit 1)", "(alarm 1)",
        '(execlp "true")', "(sigaction SIGINT SIG_IGN)", "(waitpid -1)", "((@ (limpet js) js-await) 1)"])
      assert.match(failure(text).message, /cannot .*: limpet is embedded in another program/, text);
    console.log("own child", (await once(own, "exit"))[0]);`);
  expect(lines).toEqual(["y", "own child 0"]);
});
