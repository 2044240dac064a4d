/** Datum labels: `#1=` names a datum, and `#1#` stands for it, even inside it. */
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { Pair, Unique, type Value } from "../runtime/values/values.ts";
import type { Scanner } from "./scanner.ts";

/** Stands for a labelled datum while that is being read. */
class Placeholder extends Unique {
  used = false;
  datum: Value | undefined = undefined;
}

/** The labels of one outermost datum. */
export class Labels {
  private readonly known = new Map<number, Placeholder>();
  private readonly open: Placeholder[] = [];

  constructor(private readonly scanner: Scanner) {}

  begin(label: number): void {
    const placeholder = new Placeholder(`#${label}#`);
    this.known.set(label, placeholder);
    this.open.push(placeholder);
  }

  /** Gives the datum for the label that was begun last. Circular data is plain, with no syntax objects in it. */
  finish(datum: Value): Value {
    const placeholder = this.open.pop()!;
    if (placeholder.used) {
      datum = stripSyntax(datum);
      if (datum === placeholder) throw this.scanner.error("the label ~a stands only for itself", placeholder);
      substitute(datum, placeholder);
    }
    return (placeholder.datum = datum);
  }

  refer(label: number): Value {
    let datum: Value | undefined = this.known.get(label);
    if (datum === undefined) throw this.scanner.error("no datum has the label #~a=", label);
    while (datum instanceof Placeholder && datum.datum !== undefined) datum = datum.datum;
    if (datum instanceof Placeholder) datum.used = true;
    return datum;
  }
}

function substitute(root: Value, placeholder: Placeholder): void {
  // A set visits what is added on the way.
  const nodes = new Set<Value>([root]);
  const visit = (part: Value): Value => {
    if (part instanceof Pair || Array.isArray(part)) nodes.add(part);
    return part === placeholder ? root : part;
  };
  for (const node of nodes) {
    if (node instanceof Pair) [node.car, node.cdr] = [visit(node.car), visit(node.cdr)];
    else if (Array.isArray(node)) node.forEach((item, i) => (node[i] = visit(item)));
  }
}
