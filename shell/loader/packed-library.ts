/** The built-in library, as the build left it in the pack. */
import { call } from "../runtime/control/machine.ts";
import type { Library } from "../runtime/library.ts";
import { Unit, type UnitCode, type UnitDetails } from "../runtime/linkage/unit.ts";
import { listToArray } from "../runtime/lists.ts";
import { currentModuleFluid, type Module } from "../runtime/modules/module.ts";
import type { Exports, LibrarySource } from "../runtime/modules/registry.ts";
import type { Signature } from "../runtime/procedures.ts";
import { isChunk } from "./chunks.ts";
import { applyImports, parseHeader } from "./module-headers.ts";
import { CONSTANTS, DETAILS, EXPORTS, type Pack } from "./pack.ts";
import { type PackedUnit, Unpacker } from "./packed-constants.ts";

export interface PackedExports {
  readonly modules: string[];
  /** Twice the index of the module that defines it, plus 1 for a macro; and its name there, if that differs. */
  readonly names: Record<string, number | [number, string]>;
}

export interface PackedDetails {
  readonly signatures: Record<number, Signature>;
  /** By the number of a pause. */
  readonly routines: number[];
  /** By the index of a routine. */
  readonly resumers: Record<number, string>;
}

export class PackedLibrary implements LibrarySource {
  private readonly tables = new Map<string, Exports>();

  constructor(
    private readonly pack: Pack,
    readonly primitives: (key: string) => Library | undefined,
  ) {}

  has(key: string): boolean {
    return !isChunk(key) && this.pack.has(key);
  }

  keys(): string[] {
    return this.pack.keys().filter((key) => !isChunk(key));
  }

  exports(key: string): Exports {
    let table = this.tables.get(key);
    if (table === undefined) this.tables.set(key, (table = unpackExports(this.pack.text(key, EXPORTS))));
    return table;
  }

  run(key: string, module: Module): void {
    const { pack } = this;
    const constants = pack.text(key, CONSTANTS);
    if (constants === "") return;
    const code = pack.script(key).runInThisContext() as UnitCode;
    runPacked(module, code, JSON.parse(constants) as PackedUnit, () => pack.text(key, DETAILS));
  }
}

function unpackExports(text: string): Exports {
  const { modules, names } = JSON.parse(text) as PackedExports;
  return {
    names: () => Object.keys(names),
    origin(name) {
      if (!Object.hasOwn(names, name)) return undefined;
      const entry = names[name];
      const code = typeof entry === "number" ? entry : entry[0];
      return {
        module: modules[code >> 1],
        name: typeof entry === "number" ? name : entry[1],
        macro: (code & 1) === 1,
      };
    },
  };
}

export function runPacked(
  module: Module,
  code: UnitCode,
  packed: PackedUnit,
  detailsText: () => string,
): void {
  const unpacker = new Unpacker(packed, module);
  applyImports(module, parseHeader(listToArray(unpacker.value(packed.header))!));
  const constants = packed.constants.map((constant) =>
    constant === null ? undefined : unpacker.value(constant),
  );
  const entry = new Unit(constants, lazyDetails(detailsText)).start(code, packed.entry);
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
