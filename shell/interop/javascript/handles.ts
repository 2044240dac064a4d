/**
 * Handles for values that cross between the languages without being copied. Each value has one handle, which keeps
 * its identity.
 */
import { addressOf, type Printer, SchemeObject } from "../../runtime/values/values.ts";

/** A JavaScript object or symbol, as Scheme holds it. */
export class JsObject extends SchemeObject {
  private static readonly made = new WeakMap<object, JsObject>();
  private static readonly symbols = new Map<symbol, JsObject>();

  private constructor(readonly target: object | symbol) {
    super();
  }

  static of(target: object | symbol): JsObject {
    const known = typeof target === "symbol" ? this.symbols.get(target) : this.made.get(target);
    if (known !== undefined) return known;
    const handle = new JsObject(target);
    if (typeof target === "symbol") this.symbols.set(target, handle);
    else this.made.set(target, handle);
    return handle;
  }

  /** Whether Scheme has been given `target`. */
  static holds(target: object): boolean {
    return this.made.has(target);
  }

  print(out: Printer): void {
    const kind = (Object.getPrototypeOf(this.target) as object | null)?.constructor?.name || "Object";
    out.text(`#<js ${kind} ${addressOf(this).toString(16)}>`);
  }
}
