/** Syntax objects: data that know where they were written and, for identifiers, which macro wrote them. */
import type { Position } from "../values/place.ts";
import { Pair, type Printer, SchemeObject, Sym, Unique, type Value } from "../values/values.ts";
import type { Context } from "./scopes.ts";

/** Stands in a list for a `.` that makes no pair, as in `(git add .)`. Only a process form accepts it. */
export const STRAY_DOT = new Unique(".");

/**
 * The reader wraps every datum: a list is a `Syntax` around plain pairs whose cars are `Syntax`. Macros may mix
 * wrapped and bare data freely, except that a symbol is an identifier only when it is wrapped.
 */
export class Syntax extends SchemeObject {
  /** How a number, a boolean or the text in an interpolated string was written, for process forms and the checker. */
  spelling: string | undefined = undefined;
  /** Whether it was written after a dot, as the tail of a list. */
  afterDot = false;
  /** Whether it, or the list that it starts, makes one word of a command with the item before: `,dir"/bin"`. */
  joined = false;

  constructor(
    readonly datum: Value,
    readonly position: Position | undefined,
    readonly context: Context | undefined = undefined,
  ) {
    super();
  }

  override equals(other: Value, same: (a: Value, b: Value) => boolean): boolean {
    return (
      other instanceof Syntax && other.context?.mark === this.context?.mark && same(this.datum, other.datum)
    );
  }

  print(out: Printer): void {
    const { position } = this;
    out.text("#<syntax");
    if (position) out.text(`:${position.file ?? "unknown file"}:${position.line + 1}:${position.column}`);
    out.text(" ");
    out.write(this.datum);
    out.text(">");
  }
}

export type Identifier = Syntax & { readonly datum: Sym };

export function isIdentifier(form: Value): form is Identifier {
  return form instanceof Syntax && form.datum instanceof Sym;
}

/** Takes off the outermost wrapper, if there is one. */
export function unwrap(form: Value): Value {
  return form instanceof Syntax ? form.datum : form;
}

/** The items of a list, wrapped or not, and what ends it: the empty list if it is proper. */
export function syntaxItems(form: Value): { items: Value[]; tail: Value } {
  const items: Value[] = [];
  for (let pair; (pair = unwrap(form)) instanceof Pair; form = pair.cdr) items.push(pair.car);
  return { items, tail: form };
}
