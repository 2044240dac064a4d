/** The built-in library, as the build left it in the pack. */
import { isChunk } from "./chunks.ts";
import { searchLoadPath } from "./load-path.ts";
import { applyImports, parseHeader } from "./module-headers.ts";
import { CONSTANTS, DETAILS, EXPORTS, FACTS, type Pack } from "./pack.ts";
import { type PackedUnit, Unpacker } from "./packed-constants.ts";
import { call } from "../runtime/control/machine.ts";
import { startUnit } from "../runtime/linkage/support.ts";
import { Unit, type UnitCode, type UnitDetails } from "../runtime/linkage/unit.ts";
import { currentModuleFluid, type Module } from "../runtime/modules/module.ts";
import type { Exports, LibrarySource } from "../runtime/modules/registry.ts";
import type { DeclaredFacts } from "../runtime/primitives/facts.ts";
import type { Library } from "../runtime/primitives/library.ts";
import { listToArray } from "../runtime/values/lists.ts";
import type { Signature } from "../runtime/values/procedures.ts";

/** The portable modules that programs carry their own copies of. Such a copy on the load path hides the built-in one. */
const OFTEN_COPIED =
  /^(?:texinfo|web (?!uri$)|sxml (?:ssax|fold|apply-templates)|system base lalr|srfi srfi-67|ice-9 ls$)/;

export interface PackedDetails {
  readonly signatures: Record<number, Signature>;
  /** The routine that holds each pause, by the pause's number. */
  readonly routines: number[];
  /** The code that resumes each routine, by the routine's index. */
  readonly resumers: Record<number, string>;
}

export class PackedLibrary implements LibrarySource {
  private readonly onLoadPath = new Map<string, boolean>();
  private readonly tables = new Map<string, Exports>();

  constructor(
    private readonly pack: Pack,
    readonly primitives: (key: string) => Library | undefined,
  ) {}

  has(key: string): boolean {
    return !isChunk(key) && this.pack.has(key) && !(OFTEN_COPIED.test(key) && this.isOnLoadPath(key));
  }

  /** The first answer stands, so that a module cannot change its meaning while a script runs. */
  private isOnLoadPath(key: string): boolean {
    if (!this.onLoadPath.has(key))
      this.onLoadPath.set(key, searchLoadPath(key.replaceAll(" ", "/")) !== undefined);
    return this.onLoadPath.get(key)!;
  }

  keys(): string[] {
    return this.pack.keys().filter((key) => !isChunk(key));
  }

  exports(key: string): Exports {
    let table = this.tables.get(key);
    if (table === undefined)
      this.tables.set(key, (table = unpackExports(this.pack.part(key, EXPORTS).toString())));
    return table;
  }

  facts(key: string): DeclaredFacts | undefined {
    const text = this.pack.text(key, FACTS);
    return text === "" ? undefined : (JSON.parse(text) as DeclaredFacts);
  }

  run(key: string, module: Module): void {
    const { pack } = this;
    const constants = pack.text(key, CONSTANTS);
    if (constants === "") return;
    const code = pack.script(key).runInThisContext() as UnitCode;
    runPacked(module, code, JSON.parse(constants) as PackedUnit, () => pack.text(key, DETAILS));
  }
}

/**
 * Looks names up by binary search in the table's text, without parsing it, since a script uses few of the
 * thousands of names. The rows are sorted, and each starts with a newline. The fields are the name, its module,
 * "macro" or nothing, and its name in that module if that differs.
 */
function unpackExports(table: string): Exports {
  const absent = new Set<string>();
  return {
    names: () =>
      table
        .split("\n")
        .slice(1)
        .map((row) => row.slice(0, row.indexOf("\t"))),
    origin(name) {
      if (absent.has(name)) return undefined;
      for (let low = 0, high = table.length; low < high;) {
        const start = table.lastIndexOf("\n", (low + high) >> 1);
        const key = table.slice(start + 1, table.indexOf("\t", start));
        const end = (table.indexOf("\n", start + 1) + 1 || table.length + 1) - 1;
        if (key < name) low = end;
        else if (key > name) high = start;
        else {
          const fields = table.slice(start, end).split("\t");
          return { module: fields[1], name: fields[3] || name, macro: fields[2] !== "" };
        }
      }
      absent.add(name);
      return undefined;
    },
  };
}

export function runPacked(
  module: Module,
  code: UnitCode,
  packed: PackedUnit,
  detailsText: () => string,
): void {
  const unpacker = new Unpacker(module, packed);
  applyImports(module, parseHeader(listToArray(unpacker.value(packed.header))!));
  const constants = packed.constants.map((constant) =>
    constant === null ? undefined : unpacker.value(constant),
  );
  const entry = startUnit(new Unit(constants, lazyDetails(detailsText)), code, packed.entry);
  inModule(module, () => call(entry));
}

export function inModule(module: Module, action: () => unknown): void {
  const outer = currentModuleFluid.value;
  currentModuleFluid.value = module;
  try {
    action();
  } finally {
    currentModuleFluid.value = outer;
  }
}

function lazyDetails(text: () => string): UnitDetails {
  let parsed: PackedDetails | undefined;
  const details = () => (parsed ??= JSON.parse(text()) as PackedDetails);
  return {
    signature: (routine) => details().signatures[routine],
    routineOf: (pause) => details().routines[pause],
    resumer: (pause) => details().resumers[details().routines[pause]],
    place: () => undefined,
  };
}
