/** Reads the constants of compiled code. packer.ts writes them. */
import { SourceReader } from "../reader/reader.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import type { Module } from "../runtime/modules/module.ts";
import { builtInInterface, exportedVariable, findModule, isBuiltIn } from "../runtime/modules/registry.ts";
import { Str } from "../runtime/values/string.ts";
import { type Context, Mark, NO_MACRO, Scope } from "../runtime/syntax/scopes.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { STRAY_DOT, Syntax } from "../runtime/syntax/syntax.ts";
import { PACKED, type Rule, type RulesHelp, rulesTransformer } from "../runtime/syntax/templates.ts";
import { Char, EOF, intern, Keyword, NIL, Sym, UNSPECIFIED, type Value } from "../runtime/values/values.ts";

export const UNIQUES: readonly Value[] = [NIL, UNSPECIFIED, EOF, STRAY_DOT];

/** A bare string is a symbol. A list gives its tail first. A context is given by its index, or -1 for none. */
export type Packed =
  | number
  | boolean
  | string
  | ["list", Packed, ...Packed[]]
  | ["vector", ...Packed[]]
  | ["string" | "keyword" | "written" | "template" | "module" | "interface" | "scope", text: string]
  | ["char" | "unique", number]
  | ["uninterned", id: number, name: string]
  | ["syntax", datum: Packed, context: number, spelling?: string | null, afterDot?: boolean, joined?: boolean]
  | ["rules", rules: Packed, module: string, help: RulesHelp | null]
  | ["own module"]
  | ["library", module: string, name: string]
  | ["link", name: string, module?: Packed];

export interface PackedUnit {
  /** The clauses of its `define-module` that import. */
  readonly header: Packed;
  readonly entry: number;
  /** `null` is a placeholder for one of the unit's functions. */
  readonly constants: (Packed | null)[];
  /** A mark of -1 is `NO_MACRO`. A parent comes before its children. */
  readonly contexts: [mark: number, module: string, parent: number][];
  /** The top-level definitions that macros introduced. */
  readonly introduced: [name: string, context: number, module: string, global: string][];
}

export class Unpacker {
  private readonly contexts: Context[] = [];
  private readonly scopes = new Map<string, Scope>();
  private readonly symbols: Sym[] = [];

  constructor(
    private readonly module: Module,
    { contexts = [], introduced = [] }: Partial<PackedUnit> = {},
  ) {
    const marks: Mark[] = [];
    for (const [mark, key, parent] of contexts) {
      const own = mark < 0 ? NO_MACRO : (marks[mark] ??= new Mark());
      this.contexts.push({ mark: own, scope: this.scope(key), parent: this.contexts[parent] });
    }
    for (const [name, index, key, global] of introduced) {
      const context = this.contexts[index];
      const definition = { kind: "global", module: findModule(key)!, name: intern(global) } as const;
      (context.mark.definitions ??= []).push({ name: intern(name), context, global: definition });
    }
  }

  value(packed: Packed): Value {
    if (typeof packed !== "object") return typeof packed === "string" ? intern(packed) : packed;
    switch (packed[0]) {
      case "link":
        return (packed[2] === undefined ? this.module : (this.value(packed[2]) as Module)).link(
          intern(packed[1]),
        );
      case "library":
        return exportedVariable({ module: packed[1], name: packed[2], macro: false });
      case "own module":
        return this.module;
      case "list":
        return arrayToList(this.values(packed, 2), this.value(packed[1]));
      case "vector":
        return this.values(packed, 1);
      case "string":
        return new Str(packed[1]);
      case "keyword":
        return Keyword.of(packed[1]);
      case "char":
        return Char.of(packed[1]);
      case "unique":
        return UNIQUES[packed[1]];
      case "written":
        return stripSyntax(new SourceReader(packed[1], undefined).read()!);
      case "template":
        return [PACKED, () => this.value(JSON.parse(packed[1]) as Packed)];
      case "uninterned":
        return (this.symbols[packed[1]] ??= new Sym(packed[2]));
      case "module":
        return findModule(packed[1])!;
      case "interface":
        return isBuiltIn(packed[1]) ? builtInInterface(packed[1]) : findModule(packed[1])!.publicInterface!;
      case "scope":
        return this.scope(packed[1]);
      case "rules":
        return rulesTransformer(
          this.value(packed[1]) as Rule[],
          this.scope(packed[2]),
          packed[3] ?? undefined,
        );
      case "syntax": {
        const syntax = new Syntax(this.value(packed[1]), undefined, this.contexts[packed[2]]);
        syntax.spelling = packed[3] ?? undefined;
        syntax.afterDot = packed[4] ?? false;
        syntax.joined = packed[5] ?? false;
        return syntax;
      }
    }
  }

  private values(packed: Packed[], start: number): Value[] {
    const values: Value[] = [];
    for (let i = start; i < packed.length; i++) values.push(this.value(packed[i]));
    return values;
  }

  private scope(key: string): Scope {
    let scope = this.scopes.get(key);
    if (scope === undefined) this.scopes.set(key, (scope = new Scope(findModule(key)!)));
    return scope;
  }
}
