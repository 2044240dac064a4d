/** Writes the constants of compiled code, for packed-constants.ts to read. */
import { type Constant, Link } from "../compiler/pool.ts";
import { type Packed, type PackedUnit, UNIQUES } from "./packed-constants.ts";
import { Module } from "../runtime/modules/module.ts";
import { keyOf } from "../runtime/modules/registry.ts";
import { writeToString } from "../runtime/printer/printer.ts";
import { Str } from "../runtime/values/string.ts";
import { type Context, type Mark, NO_MACRO, Scope } from "../runtime/syntax/scopes.ts";
import { Syntax } from "../runtime/syntax/syntax.ts";
import { isRulesTransformer, wholeTemplates } from "../runtime/syntax/templates.ts";
import { Char, Keyword, Pair, Sym, type Value } from "../runtime/values/values.ts";

export function packUnit(
  module: Module,
  header: Value,
  constants: readonly Constant[],
  entry: number,
): PackedUnit {
  const packer = new Packer(module);
  return {
    header: packer.value(header),
    entry,
    constants: constants.map((constant) => (constant === undefined ? null : packer.value(constant))),
    contexts: packer.contexts,
    introduced: packer.introduced,
  };
}

export class Packer {
  readonly contexts: PackedUnit["contexts"] = [];
  readonly introduced: PackedUnit["introduced"] = [];
  private readonly contextIds = new Map<Context, number>();
  private readonly marks: Mark[] = [];
  private readonly symbols: Sym[] = [];

  constructor(protected readonly module: Module) {}

  value(value: Value | Link): Packed {
    if (typeof value === "number" || typeof value === "boolean") return value;
    if (value instanceof Link) {
      return value.module === this.module
        ? ["link", value.name.name]
        : ["link", value.name.name, this.value(value.module)];
    }
    if (value instanceof Sym)
      return value.interned ? value.name : ["uninterned", indexIn(this.symbols, value), value.name];
    if (value instanceof Str) return ["string", value.text];
    if (value instanceof Keyword) return ["keyword", value.symbol.name];
    if (value instanceof Char) return ["char", value.codePoint];
    if (value instanceof Pair) return this.list(value);
    if (Array.isArray(value)) {
      const vector: Packed = ["vector", ...value.map((item) => this.value(item))];
      return wholeTemplates.has(value) ? ["template", JSON.stringify(vector)] : vector;
    }
    if (UNIQUES.includes(value)) return ["unique", UNIQUES.indexOf(value)];
    if (value instanceof Module)
      return [value.kind === "interface" ? "interface" : "module", keyOf(value.name!)];
    if (value instanceof Scope) return ["scope", this.scope(value)];
    if (value instanceof Syntax) return this.syntax(value);
    if (isRulesTransformer(value)) {
      return ["rules", this.value(value.rules), this.scope(value.scope), value.help ?? null];
    }
    const written = writeToString(value);
    if (written.startsWith("#<"))
      throw new Error(`a macro put ${written} into the code, which cannot be stored`);
    return ["written", written];
  }

  /** A scope keeps only its module: the library's macros are all defined at top level. */
  protected scope({ module }: Scope): string {
    return keyOf(module.name!);
  }

  private list(list: Value): Packed {
    const items: Packed[] = [];
    for (; list instanceof Pair; list = list.cdr) items.push(this.value(list.car));
    return ["list", this.value(list), ...items];
  }

  private syntax({ datum, context, spelling, afterDot, joined }: Syntax): Packed {
    const plain = spelling === undefined && !afterDot && !joined;
    const id = this.context(context);
    return plain
      ? ["syntax", this.value(datum), id]
      : ["syntax", this.value(datum), id, spelling ?? null, afterDot, joined];
  }

  private context(context: Context | undefined): number {
    if (context === undefined) return -1;
    const known = this.contextIds.get(context);
    if (known !== undefined) return known;
    const { mark, scope } = context;
    const parent = this.context(context.parent);
    const isNew = !this.marks.includes(mark);
    const id =
      this.contexts.push([mark === NO_MACRO ? -1 : indexIn(this.marks, mark), this.scope(scope), parent]) - 1;
    this.contextIds.set(context, id);
    for (const { name, context: own, global } of (isNew && mark.definitions) || []) {
      this.introduced.push([name.name, this.context(own), keyOf(global.module.name!), global.name.name]);
    }
    return id;
  }
}

function indexIn<T>(items: T[], item: T): number {
  return items.includes(item) ? items.indexOf(item) : items.push(item) - 1;
}
