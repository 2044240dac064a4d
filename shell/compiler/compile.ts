/** The compiler: its passes in order, and running what it makes. */
import { analyze } from "./analyze.ts";
import { findCallee } from "./callees.ts";
import { type GlobalName, type Lambda, lambda, type Node, signatureOfLambda } from "./core.ts";
import { emitResumer, emitUnit, type PauseEntry } from "./emit.ts";
import { findLiveSlots } from "./liveness.ts";
import { lower } from "./lower.ts";
import { type Constant, Link, Pool } from "./pool.ts";
import { savedArguments } from "./saved-arguments.ts";
import { type OuterVariables, simplify } from "./simplify.ts";
import { withPlaces } from "../runtime/control/backtrace.ts";
import { call } from "../runtime/control/machine.ts";
import { startUnit } from "../runtime/linkage/support.ts";
import { defineLater, Unit, type UnitDetails } from "../runtime/linkage/unit.ts";
import { syntaxError } from "../runtime/syntax/errors.ts";
import { Syntax } from "../runtime/syntax/syntax.ts";
import { isStackOverflow } from "../runtime/values/limits.ts";
import type { Place, Position } from "../runtime/values/place.ts";
import { type Procedure, UNSPECIFIED, type Value } from "../runtime/values/values.ts";

export interface Compiled {
  /** The body of a function of the unit and its constants. */
  readonly code: string;
  /** The place of each line of `code` after the first. */
  readonly lines: readonly Place[];
  readonly constants: readonly Constant[];
  /** The constant that becomes a thunk for the whole. */
  readonly entry: number;
  readonly pauseCount: number;
  readonly details: UnitDetails;
}

export function compile(
  node: Node,
  hasPlaces: boolean,
  outer?: OuterVariables,
  callees = findCallee,
): Compiled {
  const procedure = simplify(lambda([], node), callees, outer);
  analyze(procedure);
  const pool = new Pool(hasPlaces);
  const entry = lower(procedure, pool);
  pool.routines.forEach(findLiveSlots);
  const pauses: PauseEntry[] = [];
  const { text: code, lines } = emitUnit(pool, pauses);
  const details: UnitDetails = {
    signature: (routine) => signatureOfLambda(pool.sources.get(routine)!, hasPlaces),
    routineOf: (pause) => pauses[pause - 1].routine.index,
    resumer(pause) {
      const resumer = emitResumer(pauses[pause - 1].routine, pauses, pool);
      return withPlaces(resumer.text, resumer.lines);
    },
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
  return { code, lines, constants: pool.constants, entry, pauseCount: pauses.length, details };
}

/** Gives the thunk that was compiled. */
export function start({ code, lines, constants, entry, details }: Compiled): Procedure {
  const linked = constants.map((constant) =>
    constant instanceof Link ? constant.module.link(constant.name) : constant,
  );
  return startUnit(new Unit(linked, details), withPlaces(code, lines), entry);
}

/** A procedure of no arguments that evaluates `node`. */
export function toThunk(node: Node, outer?: OuterVariables): Procedure {
  if (node.kind === "constant") return () => node.value;
  const definitions = plainDefinitions(node);
  if (definitions === undefined) return compileThunk(node, outer);
  return () => {
    for (const { module, name, value } of definitions)
      if (value.kind === "constant") module.define(name, value.value);
      else defineLater(module, name, () => compileThunk(value));
    return UNSPECIFIED;
  };
}

type PlainDefinition = Node & GlobalName & { kind: "define"; value: Lambda | (Node & { kind: "constant" }) };

/** The steps of `node`, if they only define procedures and constants. Those need no compiling to be run. */
export function plainDefinitions(node: Node): readonly PlainDefinition[] | undefined {
  const steps = node.kind === "sequence" ? node.steps : [node];
  return steps.every(isPlainDefinition) ? steps : undefined;
}

function isPlainDefinition(node: Node): node is PlainDefinition {
  return node.kind === "define" && (node.value.kind === "lambda" || node.value.kind === "constant");
}

function compileThunk(node: Node, outer?: OuterVariables): Procedure {
  return guardingDepth(node, () => start(compile(node, true, outer)));
}

/**
 * A procedure is compiled when it is first used, long after its form was expanded, so it needs its own check for
 * code that is nested too deeply.
 */
export function guardingDepth(node: Node, compileIt: () => Procedure): Procedure {
  try {
    return compileIt();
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
