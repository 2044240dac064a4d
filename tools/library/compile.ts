/**
 * Compiles the built-in library into build/library.json. A module is compiled when it is first needed, by running
 * it form by form as a script is run. It is compiled again only if it, a macro that it used or the engine changed.
 */
import primitives from "limpet:primitives";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { compile, run } from "../../shell/compiler/compile.ts";
import { sequence } from "../../shell/compiler/core.ts";
import { observers } from "../../shell/expander/hooks.ts";
import { expandTopLevel } from "../../shell/expander/top-level.ts";
import { announce } from "../../shell/loader/announce.ts";
import { applyImports } from "../../shell/loader/module-headers.ts";
import { loadFromPath } from "../../shell/loader/modules.ts";
import type { PackedUnit } from "../../shell/loader/packed-constants.ts";
import { inModule, type PackedDetails, runPacked } from "../../shell/loader/packed-library.ts";
import { packUnit } from "../../shell/loader/packer.ts";
import { survey } from "../../shell/loader/signs.ts";
import { Fatal } from "../../shell/runtime/control/registers.ts";
import { SchemeError } from "../../shell/runtime/exceptions/errors.ts";
import type { UnitCode } from "../../shell/runtime/linkage/unit.ts";
import type { Module } from "../../shell/runtime/modules/module.ts";
import {
  findModule,
  keyOf,
  type LibrarySource,
  setModuleSources,
} from "../../shell/runtime/modules/registry.ts";
import { options } from "../../shell/runtime/printer/options.ts";
import { writeToString } from "../../shell/runtime/printer/printer.ts";
import { positionOf } from "../../shell/runtime/syntax/errors.ts";
import { Macro } from "../../shell/runtime/syntax/macro.ts";
import { arrayToList } from "../../shell/runtime/values/lists.ts";
import { formatPosition } from "../../shell/runtime/values/place.ts";
import { intern, Keyword, type Value } from "../../shell/runtime/values/values.ts";
import { openStandardPorts } from "../../shell/system/files/standard-ports.ts";
import { ExportTables, GATHERED, packExports, type SchemeSource } from "./exports.ts";
import type { DeclaredFacts } from "../../shell/runtime/primitives/facts.ts";
import { declaredFacts } from "./facts.ts";
import { findModuleFiles } from "./sources.ts";

export interface CompiledModule {
  readonly exports: string;
  /** Its `DeclaredFacts` as JSON, or nothing. */
  readonly facts: string;
  readonly scheme?: CompiledScheme;
}

interface CompiledScheme {
  readonly code: string;
  readonly constants: string;
  readonly details: string;
  /** The modules whose macros it used, and a digest of all that it was made from. */
  readonly needs: string[];
  digest: string;
}

const OUTPUT = "build/library.json";
const ENGINE = [
  "shell/compiler",
  "shell/expander",
  "shell/loader",
  "shell/reader",
  "shell/runtime/syntax",
  "tools/library",
];

const files = findModuleFiles();
const tables = new ExportTables(files, (key) => primitives[key]?.());
const { problems } = tables;
const previous = (existsSync(OUTPUT) ? JSON.parse(readFileSync(OUTPUT, "utf8")) : {}) as Record<
  string,
  CompiledModule | undefined
>;
const compiled = new Map<string, CompiledScheme>();

function digestOf(parts: readonly string[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("hex");
}

const engineDigest = digestOf(
  ENGINE.flatMap((folder) => readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, "utf8"))),
);

function importedKeys(key: string): string[] {
  return tables.source(key)?.header.imports.map(({ name }) => keyOf(name)) ?? [];
}

function macroNames(key: string): string {
  return [...tables.table(key)]
    .flatMap(([name, origin]) => (origin.macro ? `${name} ${origin.module}` : []))
    .join();
}

function inputDigest(key: string, needs: readonly string[]): string {
  const closure = new Set(needs);
  for (const need of closure) for (const imported of importedKeys(need)) closure.add(imported);
  const paths = [key, ...closure].flatMap((one) => Object.values(files.get(one) ?? {}) as string[]);
  return digestOf([
    engineDigest,
    ...["guile", ...importedKeys(key)].map(macroNames),
    ...paths.map((path) => readFileSync(path, "utf8")),
  ]);
}

/** JSON that is all ASCII, as the pack needs. */
function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^\0-\x7f]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function describe(error: unknown): string {
  if (error instanceof Fatal) return describe(error.cause);
  if (error instanceof SchemeError) return writeToString(arrayToList([intern(error.key), ...error.args]));
  return error instanceof Error ? String(error.stack) : writeToString(error as Value);
}

function compileModule(key: string, module: Module, source: SchemeSource): CompiledScheme {
  const needs = new Set<string>();
  const outer = observers.onMacro;
  observers.onMacro = ({ module: owner, name }) =>
    needs.add(owner.variable(name)?.origin?.module ?? keyOf(owner.name!));
  let current: Value = false;
  try {
    applyImports(module, source.header);
    announce(survey(source.forms), module);
    const nodes = source.forms.map((form) => {
      const { now, whole } = expandTopLevel((current = form));
      run(now);
      return whole;
    });
    const { code, constants, entry, pauseCount, details } = compile(sequence(nodes), false);
    const packed: PackedDetails = { signatures: {}, routines: [0], resumers: {} };
    constants.forEach((constant, index) => {
      if (constant === undefined)
        packed.signatures[index] = { ...details.signature(index), properties: undefined };
    });
    for (let pause = 1; pause <= pauseCount; pause++) {
      packed.routines.push(details.routineOf(pause));
      packed.resumers[details.routineOf(pause)] ??= details.resumer(pause);
    }
    const unit = packUnit(module, arrayToList(importClauses(source.clauses)), constants, entry);
    const digest = inputDigest(key, [...needs]);
    return {
      code: `(function(u,k){${code}})`,
      constants: toJson(unit),
      details: toJson(packed),
      needs: [...needs],
      digest,
    };
  } catch (error) {
    const position = positionOf(current);
    throw new Error(`${position ? formatPosition(position) : files.get(key)!.scheme}: ${describe(error)}`, {
      cause: error,
    });
  } finally {
    observers.onMacro = outer;
  }
}

function importClauses(clauses: readonly Value[]): Value[] {
  const isOther = (clause: Value) =>
    clause instanceof Keyword && /export|replace|effects/.test(clause.symbol.name);
  return clauses.filter((clause, i) => !isOther(clause) && !(i > 0 && isOther(clauses[i - 1])));
}

function unchanged(key: string): CompiledScheme | undefined {
  const old = previous[key]?.scheme;
  return old?.needs.every((need) => library.has(need)) && old.digest === inputDigest(key, old.needs)
    ? old
    : undefined;
}

const library: LibrarySource = {
  has: (key) => files.has(key) || GATHERED.includes(key),
  keys: () => [...new Set([...GATHERED, ...files.keys()])],
  exports: (key) => ({
    names: () => tables.table(key).keys(),
    origin: (name) => tables.table(key).get(name),
  }),
  primitives: (key) => primitives[key]?.(),
  facts(key) {
    const source = tables.source(key);
    return source && declaredFacts(source);
  },
  run(key, module) {
    const source = tables.source(key);
    if (source === undefined) return;
    // Some modules change the reader when they are loaded.
    const { read } = options;
    try {
      const old = unchanged(key);
      if (old)
        runPacked(
          module,
          runInThisContext(old.code) as UnitCode,
          JSON.parse(old.constants) as PackedUnit,
          () => old.details,
        );
      else inModule(module, () => compiled.set(key, compileModule(key, module, source)));
      checkExports(key, module, source);
    } catch (error) {
      problems.push(error instanceof Error ? error.message : `(${key}): ${describe(error)}`);
    } finally {
      options.read = read;
    }
  },
};

function checkExports(key: string, module: Module, { header, macros }: SchemeSource): void {
  for (const [name] of header.exports) {
    const value = module.local(name)?.peek();
    const where = `${files.get(key)!.scheme}: it exports ${name.name}`;
    if (value === undefined) problems.push(`${where}, which it does not define`);
    else if (value instanceof Macro !== macros.has(name.name))
      problems.push(`${where}, a macro that no top-level define-syntax names`);
    else continue;
    compiled.delete(key);
  }
}

/** Finds the names that the module's code uses and that nothing binds. */
function checkLinks(key: string, { constants }: CompiledScheme): void {
  const imports = tables.importsOf(key);
  const unit = JSON.parse(constants) as PackedUnit;
  // A definition's name is a constant of the unit.
  const defines = (owner: string, name: string) =>
    primitives[owner]?.().definitions.has(name) ||
    (
      JSON.parse((compiled.get(owner) ?? unchanged(owner))?.constants ?? '{"constants":[]}') as PackedUnit
    ).constants.includes(name);
  for (const constant of unit.constants) {
    if (!Array.isArray(constant) || constant[0] !== "link") continue;
    const [, name, place] = constant;
    const [kind, owner] = (place ?? ["module", key]) as [string, string];
    const outside = kind === "interface" || GATHERED.includes(owner);
    const imported = outside
      ? tables.table(owner).has(name)
      : tables.source(owner) && (owner === key ? imports : tables.importsOf(owner)).variable(intern(name));
    const own =
      !outside && !imported && ((owner === key && unit.constants.includes(name)) || defines(owner, name));
    if (!imported && !own)
      problems.push(`${files.get(key)!.scheme}: ${name} is unbound${owner === key ? "" : ` in (${owner})`}`);
  }
}

function guarded(key: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    problems.push(`(${key}): ${describe(error)}`);
  }
}

setModuleSources(library, loadFromPath);
openStandardPorts();
for (const key of files.keys()) {
  guarded(key, () => tables.source(key));
  if (problems.at(-1)?.startsWith(`(${key}):`)) files.delete(key);
}
for (const key of library.keys()) guarded(key, () => tables.table(key));
const result: Record<string, CompiledModule> = {};
for (const key of library.keys()) {
  const old = files.get(key)?.scheme ? unchanged(key) : undefined;
  if (old === undefined) findModule(key);
  let facts: DeclaredFacts | undefined;
  guarded(key, () => (facts = library.facts(key)));
  result[key] = {
    exports: packExports(tables.table(key)),
    facts: facts ? toJson(facts) : "",
    scheme: old ?? compiled.get(key),
  };
}
for (const [key, { scheme }] of Object.entries(result))
  if (scheme) guarded(key, () => checkLinks(key, scheme));
// A module that compiled may have missed a macro of one that did not, so the next build must not trust it.
if (problems.length > 0) for (const scheme of compiled.values()) scheme.digest = "";
writeFileSync(OUTPUT, JSON.stringify(result));
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
