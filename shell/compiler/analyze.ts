/** The second pass: the free variables of each procedure, and which local procedures are only jumped to. */
import { type Binding, type Fix, fixedAlternative, type Procedure, Tail, type Term } from "./terms.ts";

export function analyze(procedure: Procedure): void {
  new Analysis().procedure(procedure, new Tail());
}

class Analysis {
  private readonly enclosing: Procedure[] = [];

  procedure(procedure: Procedure, tail: Tail): void {
    this.enclosing.push(procedure);
    for (const { parameters, body } of procedure.alternatives) {
      this.declare(parameters);
      this.walk(body, tail);
    }
    this.enclosing.pop();
  }

  private declare(bindings: readonly Binding[]): void {
    for (const binding of bindings) binding.depth = this.enclosing.length;
  }

  private use(binding: Binding): void {
    for (let i = this.enclosing.length - 1; i >= binding.depth; i--) {
      const { free } = this.enclosing[i];
      if (free.has(binding)) break;
      free.add(binding);
    }
  }

  private operands(terms: readonly Term[]): void {
    for (const term of terms) this.walk(term, new Tail());
  }

  private walk(term: Term, tail: Tail): void {
    switch (term.kind) {
      case "constant":
      case "global":
        return;
      case "local":
        term.binding.escapes = true;
        return this.use(term.binding);
      case "set-local":
        this.use(term.binding);
        return this.walk(term.value, new Tail());
      case "set-global":
      case "define":
        return this.walk(term.value, new Tail());
      case "if":
        this.walk(term.test, new Tail());
        this.walk(term.consequent, tail);
        return this.walk(term.alternative, tail);
      case "sequence":
        this.operands(term.steps.slice(0, -1));
        return this.walk(term.steps.at(-1)!, tail);
      case "closure":
        return this.procedure(term.procedure, new Tail());
      case "operation":
      case "values":
        return this.operands(term.args);
      case "call": {
        const { callee, args } = term;
        const known = callee.kind === "local" && callee.binding.procedure;
        if (known && fixedAlternative(known)?.parameters.length === args.length) {
          callee.binding.calls.push(tail);
          this.use(callee.binding);
        } else {
          this.walk(callee, new Tail());
        }
        return this.operands(args);
      }
      case "let":
      case "receive":
        this.operands(term.kind === "let" ? term.inits : [term.producer]);
        this.declare(term.bindings);
        return this.walk(term.body, tail);
      case "fix":
        return this.fix(term, tail);
    }
  }

  /** Inner groups are settled first, so a call from an inner loop is known to be in tail position of the outer. */
  private fix(term: Fix, tail: Tail): void {
    const { bindings } = term;
    this.declare(bindings);
    const tails = bindings.map(() => new Tail());
    bindings.forEach((binding, i) => this.procedure(binding.procedure!, tails[i]));
    this.walk(term.body, tail);
    const allowed = new Set([tail.root, ...tails]);
    term.jumps = bindings.every(
      ({ escapes, calls }) => !escapes && calls.length > 0 && calls.every((call) => allowed.has(call.root)),
    );
    if (term.jumps) for (const own of tails) own.mergeInto(tail);
  }
}
