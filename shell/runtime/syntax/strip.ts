/** From syntax objects to plain data and back. */
import { SchemeError } from "../exceptions/errors.ts";
import { list } from "../values/lists.ts";
import type { Position } from "../values/place.ts";
import { sourcePositions } from "../values/source-properties.ts";
import { Str } from "../values/string.ts";
import { intern, Pair, Sym, type Value } from "../values/values.ts";
import type { Context } from "./scopes.ts";
import { STRAY_DOT, Syntax } from "./syntax.ts";

/** The datum with every wrapper taken off. Parts that hold no wrapper are shared, not copied. */
export function stripSyntax(form: Value, keepDots = false): Value {
  return new Stripping(keepDots).rewrite(form);
}

/**
 * Makes each symbol in `datum` an identifier with `context`, and gives each list the position in its source
 * properties. The whole gets `position` if it has none. Syntax objects inside stay as they are, and so does circular
 * data, which can only be a constant.
 */
export function wrapDatum(datum: Value, context: Context | undefined, position?: Position): Value {
  const wrapped = new Wrapping(context, position).rewrite(datum);
  return wrapped instanceof Syntax ? wrapped : new Syntax(wrapped, position, context);
}

/** The source properties of a position, as an association list. */
export function positionToAlist({ file, line, column }: Position): Value {
  return list(
    new Pair(intern("filename"), file === undefined ? false : new Str(file)),
    new Pair(intern("line"), line),
    new Pair(intern("column"), column),
  );
}

type Compound = Pair | Value[];

/** How many pairs and vectors are rewritten by plain recursion, before the data is taken to be deep or circular. */
const QUICK_STEPS = 400;

/** Copies a tree of pairs and vectors, but only the parts in which something changes. */
abstract class Rewriting {
  private steps = QUICK_STEPS;

  /** Returns the value to examine in place of `value`, for example with its wrapper removed. */
  protected abstract open(value: Value): Value;
  protected abstract leaf(value: Value): Value;
  /** Returns the final form of an item, or of the whole tree, given the `original` and its rewritten `copy`. */
  protected abstract item(original: Value, copy: Value): Value;

  rewrite(root: Value): Value {
    return this.item(root, this.quickly(root) ?? this.carefully(root));
  }

  private quickly(value: Value): Value | undefined {
    value = this.open(value);
    if (value instanceof Pair) {
      if (--this.steps < 0) return undefined;
      const car = this.quickly(value.car);
      if (car === undefined) return undefined;
      const cdr = this.quickly(value.cdr);
      return cdr === undefined ? undefined : this.pair(value, car, cdr);
    }
    return Array.isArray(value) ? this.carefully(value) : this.leaf(value);
  }

  private carefully(root: Value): Value {
    // `undefined` marks a node whose parts are under way. Meeting one again closes a cycle.
    const copies = new Map<Value, Value | undefined>();
    const circular = new Set<Value>();
    const stack = [this.open(root) as Compound];
    const copyOf = (part: Value): Value => {
      part = this.open(part);
      return isCompound(part) ? (copies.get(part) ?? part) : this.leaf(part);
    };
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      if (!copies.has(node)) {
        copies.set(node, undefined);
        for (const wrapped of node instanceof Pair ? [node.cdr, node.car] : node) {
          const part = this.open(wrapped);
          if (!isCompound(part)) continue;
          if (!copies.has(part)) stack.push(part);
          else if (copies.get(part) === undefined) circular.add(part);
        }
        continue;
      }
      stack.pop();
      if (copies.get(node) !== undefined) continue;
      if (circular.has(node)) copies.set(node, node);
      else if (node instanceof Pair) copies.set(node, this.pair(node, copyOf(node.car), copyOf(node.cdr)));
      else copies.set(node, this.vector(node, node.map(copyOf)));
    }
    return copyOf(root);
  }

  private pair(original: Pair, car: Value, cdr: Value): Pair {
    car = this.item(original.car, car);
    return car === original.car && cdr === original.cdr ? original : new Pair(car, cdr);
  }

  private vector(original: Value[], copies: Value[]): Value[] {
    const items = copies.map((copy, i) => this.item(original[i], copy));
    return items.every((item, i) => item === original[i]) ? original : items;
  }
}

function isCompound(value: Value): value is Compound {
  return value instanceof Pair || Array.isArray(value);
}

class Stripping extends Rewriting {
  constructor(private readonly keepDots: boolean) {
    super();
  }

  protected open(value: Value): Value {
    while (value instanceof Syntax) {
      if (value.datum === STRAY_DOT && !this.keepDots) throw strayDotError(value.position);
      value = value.datum;
    }
    return value;
  }

  protected leaf(value: Value): Value {
    return value;
  }

  protected item(_original: Value, copy: Value): Value {
    return copy;
  }
}

class Wrapping extends Rewriting {
  constructor(
    private readonly context: Context | undefined,
    private readonly position: Position | undefined,
  ) {
    super();
  }

  protected open(value: Value): Value {
    return value;
  }

  protected leaf(value: Value): Value {
    return value instanceof Sym ? new Syntax(value, this.position, this.context) : value;
  }

  protected item(original: Value, copy: Value): Value {
    const position = original instanceof Pair ? sourcePositions.get(original) : undefined;
    return position === undefined ? copy : new Syntax(copy, position, this.context);
  }
}

function strayDotError(position: Position | undefined): SchemeError {
  const message = new Str("a dot must come before the last item of a list, except in a process form");
  return new SchemeError("syntax-error", [
    false,
    message,
    position ? positionToAlist(position) : false,
    false,
    false,
  ]);
}
