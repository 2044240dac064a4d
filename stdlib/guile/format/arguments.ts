/** The arguments of a format string, and the parameters of one directive. */
import { Char, listToArray, Str, type Value } from "../../../shell/api/values.ts";
import { type Directive, formatError, parseTemplate, type Template } from "./template.ts";

export class Arguments {
  position = 0;
  /** Where `~n@*` counts from: the first argument of the format string that is running. */
  origin = 0;

  constructor(private readonly items: readonly Value[]) {}

  get remaining(): number {
    return this.items.length - this.position;
  }

  next(directive: Directive): Value {
    if (this.position >= this.items.length) throw formatError(directive, "missing argument");
    return this.items[this.position++];
  }

  nextList(directive: Directive): Arguments {
    const value = this.next(directive);
    const items = listToArray(value);
    if (items === undefined) throw formatError(directive, "~s is not a list", value);
    return new Arguments(items);
  }

  nextTemplate(directive: Directive): Template {
    const value = this.next(directive);
    if (!(value instanceof Str)) throw formatError(directive, "~s is not a format string", value);
    return parseTemplate(value.text);
  }

  moveTo(position: number, directive: Directive): void {
    if (position < 0 || position > this.items.length) throw formatError(directive, "missing argument");
    this.position = position;
  }
}

/** A directive's parameters, with each `v` and `#` filled in. */
export class Parameters {
  readonly values: (number | undefined)[];

  constructor(
    readonly directive: Directive,
    args: Arguments,
  ) {
    this.values = directive.parameters.map((parameter) => {
      if (parameter === "#") return args.remaining;
      if (parameter !== "v") return parameter;
      const value = args.next(directive);
      if (value === false) return undefined;
      if (value instanceof Char) return value.codePoint;
      if (typeof value === "number") return value;
      throw formatError(directive, "the parameter ~s is neither an integer nor a character", value);
    });
  }

  /** A parameter that cannot be negative. */
  size(index: number): number | undefined {
    const value = this.values[index];
    if (value !== undefined && value < 0)
      throw formatError(this.directive, "the parameter ~s is negative", value);
    return value;
  }

  char(index: number): string | undefined {
    const code = this.size(index);
    if (code === undefined) return undefined;
    if (code > 0x10ffff || (code & ~0x3ff) === 0xd800) {
      throw formatError(this.directive, "the parameter ~s is not a character", code);
    }
    return String.fromCodePoint(code);
  }
}
