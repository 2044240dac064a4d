/** The one way to declare a primitive: its name, typed parameters, docstring and body, in one place. */
import { gatherArguments } from "../control/calls.ts";
import { type Irritant, keywordError, toValue, wrongArgumentCount } from "../exceptions/errors.ts";
import { blame, type Body, finish, type Outcome, type Parameter, wrapPositional } from "./wrapper.ts";
import { type Signature, withSignature } from "../values/procedures.ts";
import { type Effects, UNDECLARED } from "./facts.ts";
import type { Flexible, Type } from "./types.ts";
import { Keyword, type Procedure, type Result, type Value } from "../values/values.ts";

type Parameters = readonly Parameter[];

type Checked<P> = P extends Flexible<infer T> ? T : P extends Type<infer T> ? T : never;
type Arguments<P extends Parameters> = { -readonly [I in keyof P]: Checked<P[I]> };

export interface Definition {
  readonly name: string;
  readonly exported: boolean;
  readonly effects: Effects;
  /** Makes the value. Called once, when the name is first used. */
  readonly create: () => Value;
}

/**
 * The primitives of one module. `stdlib/a/b.ts` exports one, named `library`, for the module `(a b)`:
 *
 *     library.define("string-take s n", [string, index], "Return the first N characters of S.", (s, n) => ...);
 *
 * The heading is the name, then a word for each parameter. A name is exported unless it starts with `%`; `export` overrides that.
 */
export class Library {
  /**
   * `effects` is the default for its primitives. A primitive that differs is declared through `reading` or
   * `computing`.
   */
  constructor(
    private readonly effects = UNDECLARED.effects,
    readonly definitions = new Map<string, Definition>(),
  ) {}

  /** The same library, for declaring a primitive whose effects differ from the rest: `library.reading.define(...)`. */
  get reading(): Library {
    return new Library("reads", this.definitions);
  }

  get computing(): Library {
    return new Library("computes", this.definitions);
  }

  /** Declares a first-order procedure. An `Errno` that escapes the body becomes a `system-error`. */
  define<const P extends Parameters>(
    heading: string,
    parameters: P,
    documentation: string,
    body: (...args: Arguments<P>) => Outcome,
  ): void {
    this.add(nameIn(heading), () => primitive(heading, parameters, documentation, body as unknown as Body));
  }

  /** Declares a procedure that takes part in control: it gets the depth budget, and may tail-call or suspend. */
  defineControl<const P extends Parameters>(
    heading: string,
    parameters: P,
    documentation: string,
    body: (depth: number, ...args: Arguments<P>) => Result,
  ): void {
    const name = nameIn(heading);
    this.add(name, () => {
      const signature = signatureOf(heading, parameters, documentation);
      const run = body as unknown as (depth: number, ...args: unknown[]) => Result;
      const self: Procedure = (depth, count, ...args) => {
        let checked: unknown[];
        try {
          checked = checkArguments(self, signature, parameters, gatherArguments(count, args));
        } catch (error) {
          throw blame(error, name);
        }
        return run(depth - 2, ...checked);
      };
      return withSignature(self, signature);
    });
  }

  /**
   * Declares a control operator that is too hot for `defineControl`. `parameters` only describe it: `procedure`
   * follows the calling convention itself, and checks the number and types of its arguments.
   */
  defineRaw(heading: string, parameters: Parameters, documentation: string, procedure: Procedure): void {
    this.add(nameIn(heading), () =>
      withSignature(procedure, signatureOf(heading, parameters, documentation)),
    );
  }

  constant(name: string, value: Irritant): void {
    this.add(name, () => toValue(value));
  }

  /** A constant that costs something to make, and so is made on first use. */
  lazyConstant(name: string, create: () => Irritant): void {
    this.add(name, () => toValue(create()));
  }

  /** Binds `name` to the very value that `original`, declared above, has. */
  alias(name: string, original: string): void {
    this.definitions.set(name, { ...this.definitions.get(original)!, name, exported: name[0] !== "%" });
  }

  /** Exports a name declared above although it starts with `%`. */
  export(name: string): void {
    this.definitions.set(name, { ...this.definitions.get(name)!, exported: true });
  }

  private add(name: string, make: () => Value): void {
    let value: Value | undefined;
    const { effects } = this;
    this.definitions.set(name, {
      name,
      exported: name[0] !== "%",
      effects,
      create: () => (value ??= make()),
    });
  }
}

function nameIn(heading: string): string {
  const space = heading.indexOf(" ");
  return space < 0 ? heading : heading.slice(0, space);
}

function signatureOf(heading: string, parameters: Parameters, documentation: string): Signature {
  const [name, ...words] = heading.split(" ");
  if (words.length !== parameters.length)
    throw new Error(`"${heading}" has ${parameters.length} parameter types`);
  const kinds = parameters.map((type) => (typeof type === "function" ? "required" : type.kind));
  const names = (kind: string) => words.filter((_, i) => kinds[i] === kind);
  const shape = { required: names("required"), optional: names("optional"), keywords: names("keyword") };
  return { name, documentation, primitive: true, clauses: [{ ...shape, rest: names("rest")[0] }] };
}

function primitive(heading: string, parameters: Parameters, documentation: string, body: Body): Procedure {
  const name = nameIn(heading);
  const signature = signatureOf(heading, parameters, documentation);
  if (signature.clauses[0].keywords.length === 0)
    return withSignature(wrapPositional(name, parameters, body), signature);
  const self: Procedure = (_depth, count, ...args) => {
    try {
      return finish(body(...checkArguments(self, signature, parameters, gatherArguments(count, args))));
    } catch (error) {
      throw blame(error, name);
    }
  };
  return withSignature(self, signature);
}

function checkArguments(
  self: Procedure,
  signature: Signature,
  parameters: Parameters,
  args: Value[],
): unknown[] {
  const { required, optional, keywords, rest } = signature.clauses[0];
  const open = keywords.length > 0 || rest !== undefined;
  if (args.length < required.length || (!open && args.length > required.length + optional.length)) {
    throw wrongArgumentCount(self);
  }
  const checked: unknown[] = [];
  let next = 0;
  for (const type of parameters) {
    if (typeof type === "function") {
      checked.push(type(args[next], ++next));
    } else if (type.kind === "rest") {
      const items: unknown[] = [];
      while (next < args.length) items.push(type.check(args[next], ++next));
      checked.push(items);
    } else {
      const ended = next === args.length || (keywords.length > 0 && args[next] instanceof Keyword);
      checked.push(type.kind === "keyword" || ended ? type.fallback : type.check(args[next], ++next));
    }
  }
  for (; next < args.length; next += 2) {
    const key = args[next];
    if (!(key instanceof Keyword)) throw keywordError("Invalid keyword", key);
    const which = keywords.indexOf(key.symbol.name);
    if (which < 0) throw keywordError("Unrecognized keyword", key);
    if (next + 1 === args.length) throw keywordError("Keyword argument has no value", key);
    const slot = required.length + optional.length + which;
    checked[slot] = (parameters[slot] as Flexible<unknown>).check(args[next + 1], next + 2);
  }
  return checked;
}
