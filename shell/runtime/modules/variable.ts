/** Top-level variables. Compiled code holds them directly, and reads `value` and `call`. */
import { notApplicable, unboundVariable } from "../exceptions/errors.ts";
import { addressOf, type Printer, type Procedure, SchemeObject, type Value } from "../values/values.ts";

/** Where a name of the built-in library is defined. */
export interface Origin {
  readonly module: string;
  readonly name: string;
  readonly macro: boolean;
}

/**
 * A variable either holds its own value or follows another variable, its leader. A follower finds its leader on
 * first use, and mirrors its value from then on. So a reference costs nothing, and loads nothing, until it is run.
 */
export class Variable extends SchemeObject {
  /** `undefined` while unbound, or not yet found. */
  value: Value | undefined = undefined;
  /** The value, if it is a procedure. */
  call: Procedure | undefined = undefined;
  /** Set for the variables of the built-in library, until a script assigns one. */
  origin: Origin | undefined = undefined;
  private deferred: (() => Value) | undefined = undefined;
  private leader: Variable | undefined = undefined;
  private followers: Variable[] | undefined = undefined;

  constructor(
    readonly name: string,
    private find: (() => Variable | undefined) | undefined = undefined,
  ) {
    super();
  }

  /** The value, or `undefined` if it is unbound. */
  peek(): Value | undefined {
    if (this.value !== undefined) return this.value;
    const holder = this.holder();
    if (holder !== this) holder.peek();
    else if (this.deferred !== undefined) this.set(this.deferred());
    return this.value;
  }

  get(): Value {
    const value = this.peek();
    if (value === undefined) throw unboundVariable(this.name);
    return value;
  }

  procedure(): Procedure {
    const value = this.get();
    if (typeof value !== "function") throw notApplicable(value);
    return value;
  }

  /**
   * The value, if it might be a macro. This never compiles a procedure, or loads a module for a name known not to
   * be a macro.
   */
  peekForMacro(): Value | undefined {
    return this.origin?.macro === false ? undefined : this.holder().value;
  }

  /** Binds it to a procedure that `make` compiles when it is first needed. */
  defer(make: () => Value): void {
    this.set(undefined);
    this.holder().deferred = make;
  }

  /** `set!`, which needs the variable to be bound. */
  assign(value: Value): void {
    if (this.value !== undefined && this.find === undefined && this.followers === undefined) {
      this.value = value;
      this.call = typeof value === "function" ? value : undefined;
    } else {
      this.get();
      this.set(value);
    }
  }

  /** Binds it, or with `undefined` unbinds it. */
  set(value: Value | undefined): void {
    const holder = this.holder();
    if (holder.value !== undefined) {
      // The library's own modules may assign what they export. That only makes callers stop inlining it.
      for (let link: Variable | undefined = this.leader; link; link = link.leader) link.origin = undefined;
      this.origin = undefined;
    }
    holder.deferred = undefined;
    holder.spread(value);
  }

  /** From now on, follows the variable that `find` returns. Without `find`, becomes an ordinary unbound variable. */
  redirect(find: (() => Variable | undefined) | undefined): void {
    const siblings = this.leader?.followers;
    siblings?.splice(siblings.indexOf(this), 1);
    this.leader = this.deferred = undefined;
    this.find = find;
    this.spread(undefined);
  }

  /** Starts to follow `leader` now, which loads nothing. */
  follow(leader: Variable): void {
    if (this.leader !== undefined || leader === this) return;
    this.leader = leader;
    (leader.followers ??= []).push(this);
    this.spread(leader.value);
  }

  print(out: Printer): void {
    out.text(`#<variable ${addressOf(this).toString(16)} value: `);
    if (this.peek() === undefined) out.text("#<undefined>");
    else out.write(this.value!);
    out.text(">");
  }

  private holder(): Variable {
    const found = this.leader ?? this.find?.();
    if (found !== undefined) this.follow(found);
    return this.leader?.holder() ?? this;
  }

  private spread(value: Value | undefined): void {
    this.value = value;
    this.call = typeof value === "function" ? value : undefined;
    if (this.followers !== undefined) for (const follower of this.followers) follower.spread(value);
  }
}
