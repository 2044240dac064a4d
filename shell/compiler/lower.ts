/** The third pass: each procedure becomes a routine of statements. Operands are evaluated from left to right. */
import { MAX_SPREAD } from "../runtime/control/calls.ts";
import { absorb, deliver, type Destination, RoutineBuilder, type Target } from "./builder.ts";
import { Closures } from "./closures.ts";

import { argumentValues, isOpen, parameterCount, suits } from "./parameters.ts";
import { type Pool, VOID } from "./pool.ts";
import {
  atom,
  type Expression,
  expression,
  Label,
  Pause,
  slotExpression,
  type Statement,
  truthOf,
} from "./statements.ts";
import { type Binding, type Call, type Fix, fixedAlternative, type Procedure, type Term } from "./terms.ts";

interface Identity {
  /** The local variable whose value the procedure is. */
  readonly binding?: Binding;

  /** The nearest named procedure around it, for backtraces. */
  readonly within: string | undefined;
}

/** Gives the index of the routine for `procedure`, which has no free variables. */
export function lower(procedure: Procedure, pool: Pool): number {
  const index = pool.reserveRoutine(procedure.source);
  new Lowering(pool, new Closures(), procedure, { within: undefined }).routine(index, [], []);
  return index;
}

class Lowering extends RoutineBuilder {
  private readonly targets = new Map<Binding, Target>();
  /** Procedures that are called once, in tail position of their binder, and so are written out at the call. */
  private readonly inlined = new Set<Binding>();
  private labels = 0;
  private leaf = true;

  constructor(
    pool: Pool,
    closures: Closures,
    private readonly procedure: Procedure,
    private readonly identity: Identity,
  ) {
    const { name } = procedure.source;
    super(
      pool,
      closures,
      identity.binding === undefined ? (name ?? identity.within) : (identity.within ?? name),
    );
  }

  // Procedures.

  routine(index: number, captures: readonly Binding[], extra: readonly Binding[]): void {
    const { alternatives } = this.procedure;
    const { binding } = this.identity;
    const width = Math.max(0, ...alternatives.map(({ arity }) => parameterCount(arity)));
    const own = Array.from({ length: width }, () => this.slots++);
    const receive = (variable: Binding) => {
      this.variables.set(variable, slotExpression(this.slots));
      return this.slots++;
    };
    const parameters = [...own, ...extra.map(receive)];
    const captured = captures.length > 0 ? captures.map(receive) : undefined;
    this.self = captured ? slotExpression(this.slots++) : atom(`k${index}`);
    if (binding !== undefined && !binding.boxed) this.variables.set(binding, this.self);

    const top = new Label("top");
    if (fixedAlternative(this.procedure))
      this.restart = { slots: own, route: { kind: "continue", label: top } };
    const tests = alternatives.map(({ arity }, i) => suits(arity, i === alternatives.length - 1));
    let body: Statement[] = [];
    alternatives.forEach((alternative, i) => {
      const out = i === alternatives.length - 1 ? body : [];
      const given = own.map((slot) => slotExpression(slot));
      const values = argumentValues(alternative.arity, given, this.pool, (value) => this.keep(value, out));
      this.bindAll(alternative.parameters, values, out);
      this.into(alternative.body, "return", out);
      if (out !== body) body.push({ kind: "if", value: atom(tests[i]), consequent: out, alternative: [] });
    });
    if (this.restarts) body = [{ kind: "loop", label: top, body }];
    this.pool.routines.push({
      index,
      captured,
      self: this.self.code,
      parameters,
      miscount: binding === undefined || binding.escapes ? `!(${tests.join("||") || "false"})` : undefined,
      open: alternatives.some(({ arity }) => isOpen(arity)),
      leaf: this.leaf,
      slots: this.slots,
      body,
    });
  }

  private nested(procedure: Procedure, identity: Partial<Identity>): Lowering {
    return new Lowering(this.pool, this.closures, procedure, { within: this.name, ...identity });
  }

  private closure(procedure: Procedure, identity: Partial<Identity> = {}): Expression {
    const { binding } = identity;
    const captures = this.closures.captures([procedure], binding && !binding.boxed ? [binding] : []);
    const index = this.pool.reserveRoutine(procedure.source);
    this.nested(procedure, identity).routine(index, captures, []);
    if (captures.length === 0) return atom(`k${index}`);
    const values = captures.map((captured) => this.variables.get(captured)!);
    return expression(`k${index}(${values.map(({ code }) => code).join(",")})`, values);
  }

  private defineProcedures({ bindings }: Fix, out: Statement[]): void {
    const { closures, pool } = this;
    if (closures.lift(bindings, ({ source }) => pool.reserveRoutine(source))) {
      for (const binding of bindings) {
        const { index, extra } = closures.lifted.get(binding)!;
        this.nested(binding.procedure!, { binding }).routine(index, [], extra);
      }
    } else if (bindings.length === 1) {
      const [binding] = bindings;
      this.variables.set(binding, this.keep(this.closure(binding.procedure!, { binding }), out));
    } else {
      for (const binding of bindings) binding.boxed = true;
      this.bindAll(
        bindings,
        bindings.map(() => VOID),
        out,
      );
      for (const binding of bindings) {
        out.push({ kind: "do", value: this.store(binding, this.closure(binding.procedure!, { binding })) });
      }
    }
  }

  private bindInits(bindings: readonly Binding[], inits: readonly Term[], out: Statement[]): void {
    bindings.forEach((binding, i) => this.bindAll([binding], [this.value(inits[i], out)], out));
  }

  // Terms, for their value.

  private value(term: Term, out: Statement[]): Expression {
    const { pool } = this;
    switch (term.kind) {
      case "constant":
        return pool.constant(term.value);
      case "local":
        return this.load(term.binding, term.position);
      case "set-local":
        return this.store(term.binding, this.value(term.value, out));
      case "global": {
        const link = pool.link(term.global.module, term.global.name);
        return expression(`(${link}.value??${this.mark(term.global.position)}${link}.get())`, []);
      }
      case "set-global": {
        const { module, name, position } = term.global;
        const value = this.value(term.value, out);
        return expression(`(${this.mark(position)}${pool.link(module, name)}.assign(${value.code}),$VOID)`, [
          value,
        ]);
      }
      case "define": {
        const { global } = term;
        const value = this.value(term.value, out);
        return expression(
          `(${pool.constant(global.module).code}.define(${pool.constant(global.name).code},${value.code}),$VOID)`,
          [value],
        );
      }
      case "closure":
        return this.closure(term.procedure);
      case "operation":
        return this.operate(term.operation, this.values(term.args, out), term.position);
      case "if":
        return this.choose(term, out);
      case "sequence":
        for (const step of term.steps.slice(0, -1)) this.into(step, "ignore", out);
        return this.value(term.steps.at(-1)!, out);
      case "let": {
        const start = out.length;
        this.bindInits(term.bindings, term.inits, out);
        return absorb(this.value(term.body, out), out, start);
      }
      default: {
        const slot = this.slots++;
        this.into(term, { slot, many: false }, out);
        return slotExpression(slot);
      }
    }
  }

  /** An operand is put into a slot if a later one needs statements, which would otherwise run before it. */
  private values(terms: readonly Term[], out: Statement[]): Expression[] {
    const results: Expression[] = [];
    let settled = 0;
    for (const term of terms) {
      const start = out.length;
      const result = this.value(term, out);
      if (out.length > start) {
        const later = out.splice(start);
        for (; settled < results.length; settled++) results[settled] = this.keep(results[settled], out);
        for (const statement of later) out.push(statement);
      }
      results.push(result);
    }
    return results;
  }

  private choose(term: Term & { kind: "if" }, out: Statement[]): Expression {
    const test = truthOf(this.value(term.test, out));
    const consequent: Statement[] = [];
    const alternative: Statement[] = [];
    const yes = this.value(term.consequent, consequent);
    const no = this.value(term.alternative, alternative);
    const type = yes.type === no.type ? yes.type : undefined;
    if (consequent.length + alternative.length === 0) {
      return expression(`(${test.code}?${yes.code}:${no.code})`, [test, yes, no], type);
    }
    const slot = this.slots++;
    consequent.push({ kind: "assign", slot, value: yes });
    alternative.push({ kind: "assign", slot, value: no });
    out.push({ kind: "if", value: test, consequent, alternative });
    return slotExpression(slot, type);
  }

  // Terms, for a destination.

  private into(term: Term, to: Destination, out: Statement[]): void {
    switch (term.kind) {
      case "if": {
        const value = truthOf(this.value(term.test, out));
        const statement = { kind: "if" as const, value, consequent: [], alternative: [] };
        out.push(statement);
        this.into(term.consequent, to, statement.consequent);
        return this.into(term.alternative, to, to === "return" ? out : statement.alternative);
      }
      case "sequence":
        for (const step of term.steps.slice(0, -1)) this.into(step, "ignore", out);
        return this.into(term.steps.at(-1)!, to, out);
      case "let":
        this.bindInits(term.bindings, term.inits, out);
        return this.into(term.body, to, out);
      case "fix":
        if (term.jumps) return this.labelled(term, to, out);
        this.defineProcedures(term, out);
        return this.into(term.body, to, out);
      case "receive":
        this.receive(term, out);
        return this.into(term.body, to, out);
      case "values":
        return this.deliverAll(this.values(term.args, out), to, out);
      case "call":
        return this.call(term, to, out);
      default:
        return deliver(this.value(term, out), to, out);
    }
  }

  private receive(
    { producer, bindings, rest, position }: Term & { kind: "receive" },
    out: Statement[],
  ): void {
    const slot = this.slots++;
    this.into(producer, { slot, many: true }, out);
    const all = slotExpression(slot);
    const count = bindings.length - Number(rest);
    const items = this.keep(
      expression(`(${this.mark(position)}$receive(${all.code},${count},${rest}))`, [all]),
      out,
    );
    const item = (i: number) => (i < count ? `${items.code}[${i}]` : `$list(${items.code},$NIL,${count})`);
    this.bindAll(
      bindings,
      bindings.map((_, i) => expression(item(i), [items])),
      out,
    );
  }

  // Calls.

  private call(term: Call, to: Destination, out: Statement[]): void {
    const { callee, position } = term;
    const binding = callee.kind === "local" ? callee.binding : undefined;
    if (binding !== undefined && this.inlined.has(binding)) {
      const { parameters, body } = binding.procedure!.alternatives[0];
      this.bindInits(parameters, term.args, out);
      return this.into(body, to, out);
    }
    const again =
      to === "return" && this.restart?.slots.length === term.args.length ? this.restart : undefined;
    const target = binding && (binding === this.identity.binding ? again : this.targets.get(binding));
    if (target !== undefined) return this.jump(target, this.values(term.args, out), position, out);

    let head: Expression;
    let args: Expression[];
    if (callee.kind === "global") {
      const { module, name } = callee.global;
      const link = this.pool.link(module, name);
      // An unbound operator is often a macro that was not imported, and is then more to blame than its operands.
      if (this.pool.hasPlaces && term.unbound) this.into(callee, "ignore", out);
      args = this.values(term.args, out);
      if (again && this.procedure.source.name === name.name)
        args = this.restartIfSame(link, again, args, position, out);
      head = expression(
        args.length > MAX_SPREAD
          ? `${link}.get()`
          : `(${link}.call??${this.mark(position)}${link}.procedure())`,
        [],
      );
    } else if (binding?.procedure !== undefined) {
      const extra = this.closures.lifted.get(binding)?.extra ?? [];
      args = [...this.values(term.args, out), ...extra.map((one) => this.variables.get(one)!)];
      head = this.load(binding);
    } else {
      [head, ...args] = this.values([callee, ...term.args], out);
      if (!head.simple) head = this.keep(head, out);
      head = expression(`$callable(${head.code})`, [head]);
    }
    const operands = args.map(({ code }) => code);
    const code =
      args.length > MAX_SPREAD
        ? `$apply(d,${head.code},[${operands.join(",")}])`
        : `${head.code}(${["d", term.args.length, ...operands].join(",")})`;
    const value = expression(`(${this.mark(position)}${code})`, [head, ...args]);
    this.leaf = false;
    if (to === "return") return void out.push({ kind: "return", value });
    const pause = new Pause(this.place(position));
    out.push({
      kind: "call",
      slot: to === "ignore" ? undefined : to.slot,
      many: to !== "ignore" && to.many,
      value,
      pause,
    });
  }

  /** `done: { start: { body; break done } again: for (;;) { procedures } }` */
  private labelled({ bindings, body }: Fix, to: Destination, out: Statement[]): void {
    const recursive = bindings.length > 1 || bindings[0].procedure!.free.has(bindings[0]);
    if (!recursive && bindings[0].calls.length === 1) {
      this.inlined.add(bindings[0]);
      return this.into(body, to, out);
    }
    const [done, start, again] = [0, 1, 2].map(() => new Label(`L${this.labels++}`));
    const route: Target["route"] = { kind: "break", label: start };
    const selector = bindings.length > 1 ? this.slots++ : undefined;
    bindings.forEach((binding, i) => {
      const slots = binding.procedure!.alternatives[0].parameters.map(() => this.slots++);
      this.targets.set(binding, {
        slots,
        route,
        selector: selector === undefined ? undefined : [selector, i],
      });
    });
    const entry: Statement[] = [];
    this.into(body, to, entry);
    if (to !== "return") entry.push({ kind: "break", label: done });
    Object.assign(route, { kind: "continue", label: again });

    const code: Statement[] = [];
    bindings.forEach((binding, i) => {
      const { parameters, body: inner } = binding.procedure!.alternatives[0];
      const own = i === bindings.length - 1 ? code : [];
      this.bindAll(
        parameters,
        this.targets.get(binding)!.slots.map((slot) => slotExpression(slot)),
        own,
      );
      this.into(inner, to, own);
      if (own === code) return;
      if (to !== "return") own.push({ kind: "break", label: done });
      code.push({
        kind: "if",
        value: expression(`r${selector}===${i}`, [slotExpression(selector!)]),
        consequent: own,
        alternative: [],
      });
    });
    const rest: Statement[] = recursive ? [{ kind: "loop", label: again, body: code }] : code;
    out.push({ kind: "block", label: done, body: [{ kind: "block", label: start, body: entry }, ...rest] });
  }
}
