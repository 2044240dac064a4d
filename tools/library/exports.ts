/** Works out what each built-in module exports, from the headers alone. */
import { readFileSync } from "node:fs";
import { applyImports, type Header, parseHeader } from "../../shell/loader/module-headers.ts";
import { headOf } from "../../shell/loader/signs.ts";
import { SourceReader } from "../../shell/reader/reader.ts";
import { Module } from "../../shell/runtime/modules/module.ts";
import { keyOf } from "../../shell/runtime/modules/registry.ts";
import type { Origin } from "../../shell/runtime/modules/variable.ts";
import type { Library } from "../../shell/runtime/primitives/library.ts";
import { stripSyntax } from "../../shell/runtime/syntax/strip.ts";
import { isIdentifier, syntaxItems, unwrap } from "../../shell/runtime/syntax/syntax.ts";
import { listToArray } from "../../shell/runtime/values/lists.ts";
import { Pair, type Value } from "../../shell/runtime/values/values.ts";
import type { ModuleFiles } from "./sources.ts";

/** These gather the exports of the modules directly under them. */
export const GATHERED = ["guile", "scsh", "limpet"];
const NOT_GATHERED = ["limpet js", "limpet flow", "limpet tk"];

/** What `(limpet)` has besides its own parts and scsh's names. The first to export a name gives it. */
const EVERYDAY = [
  "ice-9 rdelim",
  "ice-9 regex",
  "ice-9 match",
  "ice-9 format",
  "ice-9 receive",
  "ice-9 getopt-long",
  "guile internal guard",
  "srfi srfi-1",
  "srfi srfi-9",
  "srfi srfi-11",
  "srfi srfi-26",
];

/** This one exports all that it imports. */
const COMPOSITE = "rnrs";

const SPECIAL_FORMS = "guile special-forms";
const MACRO_DEFINERS = /^(define-syntax|define-macro$|defmacro$)/;

export interface SchemeSource {
  readonly text: string;
  /** What follows the module's name in its `define-module`. */
  readonly clauses: Value[];
  readonly header: Header;
  readonly forms: Value[];
  readonly macros: Set<string>;
}

export class ExportTables {
  readonly problems: string[] = [];
  private readonly tables = new Map<string, Map<string, Origin>>();
  private readonly sources = new Map<string, SchemeSource>();

  constructor(
    readonly files: Map<string, ModuleFiles>,
    private readonly primitives: (key: string) => Library | undefined,
  ) {}

  source(key: string): SchemeSource | undefined {
    const path = this.files.get(key)?.scheme;
    if (path !== undefined && !this.sources.has(key)) this.sources.set(key, readSource(path, key));
    return this.sources.get(key);
  }

  /** While a table is being made it is seen as far as it has got, since its parts may re-export from it. */
  table(key: string): Map<string, Origin> {
    let table = this.tables.get(key);
    if (table !== undefined) return table;
    this.tables.set(key, (table = new Map<string, Origin>()));
    if (GATHERED.includes(key)) this.gather(key, table);
    else this.collect(key, table);
    return table;
  }

  /** A module with the imports of `key`, and none of its code. */
  importsOf(key: string): Module {
    const module = new Module();
    module.builtIn = true;
    applyImports(module, this.source(key)!.header);
    return module;
  }

  private collect(key: string, table: Map<string, Origin>): void {
    for (const { name, exported } of this.primitives(key)?.definitions.values() ?? []) {
      if (exported) table.set(name, { module: key, name, macro: key === SPECIAL_FORMS });
    }
    const source = this.source(key);
    if (source === undefined) return;
    for (const [{ name }, outer] of source.header.exports) {
      table.set(outer.name, { module: key, name, macro: source.macros.has(name) });
    }
    for (const { name } of key === COMPOSITE ? source.header.imports : []) {
      for (const [exported, origin] of this.table(keyOf(name))) table.set(exported, origin);
    }
    if (source.header.reExports.length === 0) return;
    const module = this.importsOf(key);
    for (const [inner, outer] of source.header.reExports) {
      const origin = module.variable(inner)?.origin;
      if (origin !== undefined) table.set(outer.name, origin);
      else
        this.problems.push(
          `${this.files.get(key)!.scheme}: it re-exports ${inner.name}, which it does not import`,
        );
    }
  }

  private gather(key: string, table: Map<string, Origin>): void {
    const parts = [...this.files.keys()].filter(
      (part) => new RegExp(`^${key} \\S+$`).test(part) && !NOT_GATHERED.includes(part),
    );
    const reExports = (part: string) => Number(Boolean(this.source(part)?.header.reExports.length));
    for (const part of parts.sort((a, b) => reExports(a) - reExports(b))) {
      for (const [name, origin] of this.table(part)) {
        const other = table.get(name);
        if (other && (other.module !== origin.module || other.name !== origin.name)) {
          this.problems.push(`(${key}) gets ${name} from both (${other.module}) and (${origin.module})`);
        }
        table.set(name, origin);
      }
    }
    if (key !== "limpet") return;
    // A script of Guile's has this one name of the module without importing it.
    table.set("compile", this.table("system base compile").get("compile")!);
    for (const module of [...EVERYDAY, "scsh"]) {
      for (const [name, origin] of this.table(module)) {
        if (!table.has(name) && !(module === "scsh" && this.table("guile").has(name)))
          table.set(name, origin);
      }
    }
  }
}

function readSource(path: string, key: string): SchemeSource {
  const text = readFileSync(path, "utf8");
  const reader = new SourceReader(text, path);
  const forms: Value[] = [];
  for (let form; (form = reader.read()) !== undefined;) forms.push(form);
  const first = forms.shift() ?? false;
  const [, name, ...clauses] = headOf(first) === "define-module" ? listToArray(stripSyntax(first))! : [];
  if (
    listToArray(name ?? false)
      ?.map((part) => (part as { name: string }).name)
      .join(" ") !== key
  ) {
    throw new Error(`${path}: it must start with (define-module (${key}) ...)`);
  }
  const macros = new Set<string>();
  for (const form of forms.filter((one) => MACRO_DEFINERS.test(headOf(one) ?? ""))) {
    const target = syntaxItems(form).items[1];
    const keyword = unwrap(target) instanceof Pair ? (unwrap(target) as Pair).car : target;
    if (isIdentifier(keyword)) macros.add(keyword.datum.name);
  }
  return { text, clauses, header: parseHeader(clauses), forms, macros };
}

/** As shell/loader/packed-library.ts reads it. */
export function packExports(table: Map<string, Origin>): string {
  const row = (name: string, { module, macro, name: own }: Origin) => [
    name,
    module,
    macro ? "macro" : "",
    own === name ? "" : own,
  ];
  return [...table.keys()]
    .sort()
    .map((name) => `\n${row(name, table.get(name)!).join("\t")}`)
    .join("");
}
