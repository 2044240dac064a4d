/** Macros as values, and the error that a bad use of one raises. */
import { type Printer, type Procedure, SchemeObject, type Sym } from "../values/values.ts";

export class Macro extends SchemeObject {
  /** Only the expander's own special forms lack a `transformer`. */
  constructor(
    readonly name: Sym | false,
    readonly transformer: Procedure | undefined,
    readonly isParameter = false,
  ) {
    super();
  }

  print(out: Printer): void {
    out.text("#<syntax-transformer ");
    out.display(this.name);
    out.text(">");
  }
}

/** Transformers that also see `(set! keyword value)`. */
export const variableTransformers = new WeakSet<Procedure>();
