/** What lower.ts builds a routine with: its slots and variables, and the statements that move values among them. */
import type { Place, Position } from "../runtime/values/place.ts";
import { intern } from "../runtime/values/values.ts";
import type { Closures } from "./closures.ts";
import type { Operation } from "./operations.ts";
import type { Pool } from "./pool.ts";
import {
  atom,
  type Expression,
  expression,
  type Label,
  Pause,
  slotBit,
  slotExpression,
  type Statement,
} from "./statements.ts";
import type { Binding } from "./terms.ts";

/** Where the value of an expression goes. With `many`, the slot may be given several values, as a `Values`. */
export type Destination = "return" | "ignore" | { readonly slot: number; readonly many: boolean };

/** A loop, or a local procedure that is only jumped to. */
export interface Target {
  readonly slots: readonly number[];
  /**
   * For mutually recursive procedures that share one loop: the slot that selects which runs next, and the number
   * that selects this one.
   */
  readonly selector?: readonly [slot: number, value: number];
  readonly route: { kind: "break" | "continue"; label: Label };
}

export class RoutineBuilder {
  /** The value of each variable in scope or, if it is boxed, its box. */
  protected readonly variables = new Map<Binding, Expression>();
  protected slots = 0;
  protected self = atom("");
  /** The top of the procedure, for a tail call of itself. */
  protected restart: Target | undefined = undefined;
  protected restarts = false;

  /** `name` is what backtraces call the routine. */
  constructor(
    protected readonly pool: Pool,
    protected readonly closures: Closures,
    protected readonly name: string | undefined,
  ) {}

  protected keep(value: Expression, out: Statement[]): Expression {
    if (value.simple) return value;
    out.push({ kind: "assign", slot: this.slots, value });
    return slotExpression(this.slots++, value.type);
  }

  protected bindAll(bindings: readonly Binding[], values: readonly Expression[], out: Statement[]): void {
    bindings.forEach((binding, i) => {
      const value = binding.boxed ? expression(`new $Box(${values[i].code})`, [values[i]]) : values[i];
      this.variables.set(binding, this.keep(value, out));
    });
  }

  protected load(binding: Binding, position?: Position): Expression {
    const lifted = this.closures.lifted.get(binding);
    if (lifted !== undefined) return atom(`k${lifted.index}`);
    const held = this.variables.get(binding)!;
    if (!binding.boxed) return held;
    if (!binding.early) return expression(`${held.code}.value`, [held]);
    return expression(
      `(${held.code}.value??${this.mark(position)}$tooEarly(${this.pool.constant(intern(binding.name)).code}))`,
      [held],
    );
  }

  protected store(binding: Binding, value: Expression): Expression {
    const box = this.variables.get(binding)!;
    return expression(`(${box.code}.value=${value.code},$VOID)`, [box, value]);
  }

  protected place(position: Position | undefined): Place | undefined {
    if (position === undefined || !this.pool.hasPlaces) return undefined;
    return { file: position.file, line: position.line, column: position.column, procedure: this.name };
  }

  protected mark(position: Position | undefined): string {
    return this.pool.mark(this.place(position));
  }

  protected operate(
    operation: Operation,
    operands: Expression[],
    position: Position | undefined,
  ): Expression {
    const { scratch: used } = expression("", operands);
    let scratch = used;
    let prefix = "";
    const ready = operands.map((operand) => {
      if (operation.linear || operand.simple) return operand;
      prefix += `t${scratch}=${operand.code},`;
      return atom(`t${scratch++}`, operand.type);
    });
    const at = this.mark(position);
    const slow =
      operation.linear && ready.length > 0
        ? ""
        : `${at}$primitives["${operation.home}|${operation.name}"](${[0, ready.length, ...ready.map(({ code }) => code)].join(",")})`;
    const code = operation.emit(ready, { at, t: `t${scratch}`, slow });
    if (typeof code !== "string") return code;
    return expression(
      `(${prefix}${code})`,
      operands,
      operation.type,
      operation.linear ? scratch : scratch + 1,
    );
  }

  protected jump(target: Target, args: Expression[], position: Position | undefined, out: Statement[]): void {
    const { slots, selector, route } = target;
    const delayed: Statement[] = [];
    args.forEach((value, i) => {
      if (value.code === `r${slots[i]}`) return;
      const needed = args.some((later, j) => j > i && (later.reads & slotBit(slots[i])) !== 0n);
      if (!needed) return void out.push({ kind: "assign", slot: slots[i], value });
      out.push({ kind: "assign", slot: this.slots, value });
      delayed.push({ kind: "assign", slot: slots[i], value: slotExpression(this.slots++) });
    });
    out.push(...delayed);
    if (selector) out.push({ kind: "assign", slot: selector[0], value: atom(String(selector[1])) });
    if (route.kind === "continue") out.push({ kind: "poll", pause: new Pause(this.place(position)) });
    out.push({ ...route });
    this.restarts ||= target === this.restart;
  }

  /**
   * Compiles a top-level procedure's tail call of its own name as a loop, under a test that the name has not been
   * given another value.
   */
  protected restartIfSame(
    link: string,
    again: Target,
    operands: Expression[],
    position: Position | undefined,
    out: Statement[],
  ): Expression[] {
    const args = operands.map((operand) => this.keep(operand, out));
    const consequent: Statement[] = [];
    this.jump(again, args, position, consequent);
    out.push({
      kind: "if",
      value: expression(`${link}.call===${this.self.code}`, [this.self]),
      consequent,
      alternative: [],
    });
    return args;
  }

  protected deliverAll(values: Expression[], to: Destination, out: Statement[]): void {
    const packed = `new $Values([${values.map(({ code }) => code).join(",")}])`;
    const code =
      to === "return"
        ? `$returnValues(${packed})`
        : to === "ignore" || to.many
          ? packed
          : `$first(${packed})`;
    deliver(expression(code, values), to, out);
  }
}

export function deliver(value: Expression, to: Destination, out: Statement[]): void {
  if (to === "return") out.push({ kind: "return", value });
  else if (to !== "ignore") out.push({ kind: "assign", slot: to.slot, value });
  else if (!value.simple) out.push({ kind: "do", value });
}

/**
 * If the statements from `start` on are all assignments, moves them into `value` as a comma expression, so that a
 * test stays one expression.
 */
export function absorb(value: Expression, out: Statement[], start: number): Expression {
  if (out.length === start || out.length > start + 4) return value;
  const assignments = out.slice(start).filter((statement) => statement.kind === "assign");
  if (assignments.length < out.length - start) return value;
  out.length = start;
  return assignments.reduceRight((rest, { slot, value: init }) => {
    const inner = { ...rest, reads: rest.reads & ~slotBit(slot) };
    return expression(`(r${slot}=${init.code},${rest.code})`, [init, inner], rest.type);
  }, value);
}
