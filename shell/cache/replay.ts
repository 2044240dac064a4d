/** Runs a form from what was stored of it. */
import type { Code, Event, Expansion, Piece, Result, Site } from "./format.ts";
import { answers, MACRO } from "./questions.ts";
import { lastingKey, moduleAt, positionAt } from "./references.ts";
import { findCallee } from "../compiler/callees.ts";
import { declare } from "../expander/declarations.ts";
import { Unpacker } from "../loader/packed-constants.ts";
import { withPlaces } from "../runtime/control/backtrace.ts";
import { call } from "../runtime/control/machine.ts";
import { startUnit } from "../runtime/linkage/support.ts";
import { defineLater, Unit, type UnitDetails } from "../runtime/linkage/unit.ts";
import { type Global, sameGlobal } from "../runtime/syntax/globals.ts";
import { intern, type Procedure, UNSPECIFIED } from "../runtime/values/values.ts";
import type * as Compiling from "./compiling.ts";

const compiling = () => require("./compiling.ts") as typeof Compiling;

/**
 * Repeats the expander's questions and changes, in order. If every answer is the stored one, gives the form's
 * thunk. Otherwise it stops, and the changes made so far are ones that can safely be made again.
 */
export function replay(
  { module, events, result }: Expansion,
  site: Site,
  onMacro: ((macro: Global) => void) | undefined,
): Procedure | undefined {
  if (module !== lastingKey(site.module)) return undefined;
  for (let i = 0; i < events.length; i++) if (!recurs(events[i], site, onMacro)) return undefined;
  return thunkFor(result, site);
}

function recurs(event: Event, site: Site, onMacro: ((macro: Global) => void) | undefined): boolean {
  if (event[0] === "run") {
    call(thunkFor(event[1], site));
    return true;
  }
  const module = moduleAt(event[1], site);
  if (module === undefined) return false;
  const name = intern(event[2]);
  switch (event[0]) {
    case "meaning":
    case "identity":
    case "introduced":
      if (answers[event[0]](module, name) !== event[3]) return false;
      if (event[3][0] === MACRO) onMacro?.({ kind: "global", module, name });
      return true;
    case "same": {
      const other = moduleAt(event[4], site);
      if (other === undefined) return false;
      const second: Global = { kind: "global", module: other, name: intern(event[5]) };
      return sameGlobal({ kind: "global", module, name }, second) === event[3];
    }
    default:
      declare(event[0], module, name, event[3]);
      return true;
  }
}

/** As the compiler's `toThunk`. */
export function thunkFor(result: Result, site: Site): Procedure {
  if (result[0] === "thunk") return startPiece(result[1], site);
  const unpacker = new Unpacker(site.module);
  if (result[0] === "value") return () => unpacker.value(result[1]);
  return () => {
    for (const [reference, name, value] of result[1]) {
      const module = moduleAt(reference, site)!;
      if (Array.isArray(value)) module.define(intern(name), unpacker.value(value[0]));
      else defineLater(module, intern(name), () => startPiece(value, site));
    }
    return UNSPECIFIED;
  };
}

function startPiece(piece: Piece, site: Site): Procedure {
  const { code } = piece;
  if (code === undefined || !stillFits(code, site)) return compiling().compilePiece(piece, site);
  const unpacker = new Unpacker(site.module);
  const constants = code.constants.map((packed) => (packed === null ? undefined : unpacker.value(packed)));
  const lines = code.lines.map((line) => ({ ...positionAt(line[0], site), procedure: line[1] }));
  const details = detailsOnDemand(() => compiling().detailsOf(piece, code, site));
  return startUnit(new Unit(constants, details), withPlaces(code.text, lines), code.entry);
}

function stillFits({ callees }: Code, site: Site): boolean {
  return callees.every((callee) => findCallee(moduleAt(callee[0], site)!, intern(callee[1])) === callee[2]);
}

function detailsOnDemand(make: () => UnitDetails): UnitDetails {
  let made: UnitDetails | undefined;
  return {
    signature: (routine) => (made ??= make()).signature(routine),
    routineOf: (pause) => (made ??= make()).routineOf(pause),
    resumer: (pause) => (made ??= make()).resumer(pause),
    place: (pause, frame) => (made ??= make()).place(pause, frame),
  };
}
