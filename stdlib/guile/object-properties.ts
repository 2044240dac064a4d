/** Properties that any value can be given. They do not keep it from being collected. */
import { any, instanceOf, Library } from "../../shell/api/primitives.ts";
import { type Printer, SchemeObject, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

/** A value for each of some subjects, by `eq?`. */
class Attachments extends SchemeObject {
  private readonly ofObjects = new WeakMap<object, Value>();
  private readonly ofImmediates = new Map<Value, Value>();

  get(subject: Value): Value | undefined {
    return hasAddress(subject) ? this.ofObjects.get(subject) : this.ofImmediates.get(subject);
  }

  set(subject: Value, value: Value): void {
    if (hasAddress(subject)) this.ofObjects.set(subject, value);
    else this.ofImmediates.set(subject, value);
  }

  print(out: Printer): void {
    out.text("#<attachments>");
  }
}

function hasAddress(value: Value): value is Value & object {
  return typeof value === "object" || typeof value === "function";
}

const attachments = instanceOf(Attachments);

library.define("%make-attachments", [], "Return an empty set of attachments.", () => new Attachments());

library.define(
  "%attached attachments subject",
  [attachments, any],
  "Return the value attached to SUBJECT, or #f.",
  (all, subject) => all.get(subject) ?? false,
);

library.define(
  "%attach! attachments subject value",
  [attachments, any, any],
  "Attach VALUE to SUBJECT, and return it.",
  (all, subject, value) => {
    all.set(subject, value);
    return value;
  },
);
