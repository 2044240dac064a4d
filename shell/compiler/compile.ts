/** The compiler: its passes in order, and running what it makes. */
import { call } from "../runtime/control/machine.ts";
import { sourceUrl } from "../runtime/backtrace.ts";
import { isStackOverflow } from "../runtime/limits.ts";
import { Unit, type UnitDetails } from "../runtime/linkage/unit.ts";
import type { Position } from "../runtime/place.ts";
import { syntaxError } from "../runtime/syntax/macro.ts";
import { Syntax } from "../runtime/syntax/syntax.ts";
import { type Procedure, UNSPECIFIED, type Value } from "../runtime/values.ts";
import { analyze } from "./analyze.ts";
import { type GlobalName, type Lambda, lambda, type Node, signatureOfLambda } from "./core.ts";
import { type Emitted, emitResumer, emitUnit, type PauseEntry } from "./emit.ts";
import { findLiveSlots } from "./liveness.ts";
import { lower } from "./lower.ts";
import { type Constant, Link, Pool } from "./pool.ts";
import { savedArguments } from "./saved-arguments.ts";
import { type OuterVariables, simplify } from "./simplify.ts";

export interface Compiled {
  /** The body of a function of the unit and its constants. */
  readonly code: string;
  readonly constants: readonly Constant[];
  /** The constant that becomes a thunk for the whole. */
  readonly entry: number;
  readonly pauseCount: number;
  readonly details: UnitDetails;
}

export function compile(node: Node, hasPlaces: boolean, outer?: OuterVariables): Compiled {
  const procedure = simplify(lambda([], node), outer);
  analyze(procedure);
  const pool = new Pool(hasPlaces);
  const entry = lower(procedure, pool);
  pool.routines.forEach(findLiveSlots);
  const pauses: PauseEntry[] = [];
  const finish = ({ text, lines }: Emitted) =>
    lines.length > 0 ? `${text}\n//# sourceURL=${sourceUrl(lines)}` : text;
  const code = finish(emitUnit(pool, pauses));
  const details: UnitDetails = {
    signature: (routine) => signatureOfLambda(pool.sources.get(routine)!, hasPlaces),
    routineOf: (pause) => pauses[pause - 1].routine.index,
    resumer: (pause) => finish(emitResumer(pauses[pause - 1].routine, pauses, pool)),
    place(pause, frame) {
      const paused = pauses[pause - 1];
      const { place } = paused.statement.pause;
      return (
        place && {
          ...place,
          arguments: () => savedArguments(pool.sources.get(paused.routine.index)!, paused, frame),
        }
      );
    },
  };
  return { code, constants: pool.constants, entry, pauseCount: pauses.length, details };
}

export function link(constants: readonly Constant[]): unknown[] {
  return constants.map((constant) =>
    constant instanceof Link ? constant.module.link(constant.name) : constant,
  );
}

/** A procedure of no arguments that evaluates `node`. */
export function toThunk(node: Node, outer?: OuterVariables): Procedure {
  if (node.kind === "constant") return () => node.value;
  const steps = node.kind === "sequence" ? node.steps : [node];
  if (steps.every(definesProcedure)) return () => defineLater(steps);
  return compileThunk(node, outer);
}

type ProcedureDefinition = Node & GlobalName & { kind: "define"; value: Lambda };

function definesProcedure(node: Node): node is ProcedureDefinition {
  return node.kind === "define" && node.value.kind === "lambda";
}

/** Most runs of a script call only some of its procedures, so each is compiled when it is first needed. */
function defineLater(definitions: readonly ProcedureDefinition[]): Value {
  for (const definition of definitions) {
    // With no calls in it, the thunk needs no budget.
    const make = () => compileThunk(definition.value)(0, 0)!;
    definition.module.ensureLocal(definition.name).defer(make);
  }
  return UNSPECIFIED;
}

function compileThunk(node: Node, outer?: OuterVariables): Procedure {
  try {
    const { code, constants, entry, details } = compile(node, true, outer);
    return new Unit(link(constants), details).start(code, entry);
  } catch (thrown) {
    throw node.kind === "lambda" && isStackOverflow(thrown) ? nestedTooDeeply(node.position) : thrown;
  }
}

/** The passes recurse on the shape of the code, so the JavaScript stack bounds its depth. */
export function nestedTooDeeply(position: Position | undefined): unknown {
  return syntaxError(
    false,
    "code is nested too deeply, or a macro expands without end",
    new Syntax(false, position),
  );
}

export function run(node: Node): Value {
  return node.kind === "constant" ? node.value : call(toThunk(node));
}
