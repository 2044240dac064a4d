/** Packs the constants of a script. It refuses whatever would not come back the same. */
import { Link } from "../compiler/pool.ts";
import { type Packed, UNIQUES } from "../loader/packed-constants.ts";
import { Packer } from "../loader/packer.ts";
import { isStackOverflow } from "../runtime/values/limits.ts";
import { Module } from "../runtime/modules/module.ts";
import { keyOf } from "../runtime/modules/registry.ts";
import { Str } from "../runtime/values/string.ts";
import { Char, isNumber, Keyword, Pair, Sym, type Value } from "../runtime/values/values.ts";
import type { ModuleReference } from "./format.ts";
import { lastingKey } from "./references.ts";

export class Unstorable {}

/** Gives `undefined` if `store` meets something that cannot be stored. */
export function ifStorable<T>(store: () => T): T | undefined {
  try {
    return store();
  } catch (thrown) {
    if (thrown instanceof Unstorable || isStackOverflow(thrown)) return undefined;
    throw thrown;
  }
}

export class DataPacker extends Packer {
  override value(value: Value | Link): Packed {
    if (value instanceof Link) return this.link(value);
    if (value instanceof Module) return this.reference(value) || ["own module"];
    if (!this.accepts(value)) throw new Unstorable();
    return super.value(value);
  }

  reference(module: Module): ModuleReference {
    if (module === this.module) return 0;
    const key = lastingKey(module);
    if (key === "") throw new Unstorable();
    return [module.kind === "interface" ? "interface" : "module", key];
  }

  name(name: Sym): string {
    if (!name.interned) throw new Unstorable();
    return name.name;
  }

  protected accepts(value: Value): boolean {
    if (value instanceof Sym) return value.interned;
    if (value instanceof Str) return !value.readOnly;
    const isCompound = value instanceof Pair || Array.isArray(value) || value instanceof Uint8Array;
    const isAtom = typeof value === "boolean" || value instanceof Char || value instanceof Keyword;
    return isCompound || isAtom || isNumber(value) || UNIQUES.includes(value);
  }

  /** A name that a macro of the library wrote goes straight to its definition, so that the macro need not load. */
  private link(link: Link): Packed {
    const { module, name } = link;
    this.name(name);
    const origin = module.builtIn ? module.variable(name)?.origin : undefined;
    if (origin !== undefined) return ["library", origin.module, origin.name];
    if (module.builtIn && module.kind !== "interface" && module.local(name))
      return ["library", keyOf(module.name!), name.name];
    return super.value(link);
  }
}
