/**
 * Decides whether a backtracking engine, which stops at the first match that it finds, may run a program.
 *
 * It explores every state that the lockstep matcher can reach on any text. A backtracker never gets to the paths
 * that are less preferred than one that has accepted, so each state has its `tried` paths and its `dropped` ones.
 *
 * - The answers agree unless a dropped path can accept, later, where no tried one does.
 * - A backtracker repeats work only where two tried paths meet. Meeting inside a loop can double the work in
 *   every round; at the head of a loop it multiplies the work by the text's length; elsewhere, by a constant.
 */
import type { CodeSet } from "../../runtime/text/code-set.ts";
import { WORD } from "../posix-classes.ts";
import {
  DENIED_EDGE,
  EDGE,
  holds,
  IN_WORD,
  NEWLINE,
  OTHER,
  type Program,
  type Side,
  type Step,
} from "./program.ts";

/** The most steps that one search may take in the worst case, where that is worse than linear. */
const MAX_WORK = 2e7;
/** The most that a linear search may be slowed by repeating itself. */
const MAX_FACTOR = 1000;

interface State {
  readonly before: Side;
  readonly tried: readonly Step[];
  readonly dropped: readonly Step[];
}

/**
 * The length of the longest text, of characters below `limit`, that a backtracker may search: -1 for none, and
 * `undefined` if deciding takes more than `budget` steps.
 */
export function safeLength(program: Program, limit: number, budget: number): number | undefined {
  const samples = sampleCharacters(program, limit);
  const sides: Side[] = program.hasAssertions ? [EDGE, DENIED_EDGE, NEWLINE, IN_WORD, OTHER] : [OTHER];
  const pending: State[] = sides.map((before) => ({ before, tried: [program.start], dropped: [] }));
  const known = new Set<string>();
  const meetings = new Set<Step>();
  while (pending.length > 0) {
    const state = pending.pop()!;
    for (const after of sides) {
      const ready = advance(program, state, after, meetings);
      if (ready === undefined) return -1;
      for (const code of samples) {
        if (program.hasAssertions && program.sideOf(code) !== after) continue;
        budget -= 1 + ready.tried.length + ready.dropped.length;
        if (budget < 0) return undefined;
        const tried = consume(ready.tried, code);
        const dropped = consume(ready.dropped, code).sort((a, b) => a.id - b.id);
        if (tried.length + dropped.length === 0) continue;
        const key = `${after} ${tried.map((step) => step.id).join()} ${dropped.map((step) => step.id).join()}`;
        if (!known.has(key)) pending.push({ before: after, tried, dropped });
        known.add(key);
      }
    }
  }
  return affordableLength(program, [...meetings]);
}

/** One character of each kind that the program can tell apart. */
function sampleCharacters(program: Program, limit: number): number[] {
  const all = new Set<CodeSet | undefined>(program.steps.map((step) => step.set));
  if (program.seesWords) all.add(WORD);
  const sets = [...all].filter((set) => set !== undefined);
  const codes = new Set([0, 10, 11].concat(sets.flatMap((set) => set.boundsBelow(limit))));
  const kinds = new Map<string, number>();
  for (const code of codes) {
    if (code < limit) kinds.set(code === 10 ? "newline" : sets.map((set) => +set.has(code)).join(""), code);
  }
  return [...kinds.values()];
}

function consume(steps: readonly Step[], code: number): Step[] {
  return steps.filter((step) => step.set!.has(code)).map((step) => step.next!);
}

/** Takes every path on to its next consuming step. Gives `undefined` if that shows the program to be unsafe. */
function advance(program: Program, state: State, after: Side, meetings: Set<Step>): State | undefined {
  const visit = program.newVisit();
  const tried: Step[] = [];
  const dropped: Step[] = [];
  let trying = true;
  for (const roots of [state.tried, state.dropped]) {
    for (const pending = roots.toReversed(); pending.length > 0;) {
      const step = pending.pop()!;
      if (step.seen === visit) {
        if (trying && step.insideLoop) return undefined;
        if (trying) meetings.add(step);
        continue;
      }
      step.seen = visit;
      if (step.operation === "consume") (trying ? tried : dropped).push(step);
      else if (step.operation === "fork") pending.push(step.other!, step.next!);
      else if (step.operation === "accept") {
        if (!trying) return undefined;
        trying = false;
      } else if (step.operation !== "assert" || holds(step.assertion!, state.before, after))
        pending.push(step.next!);
    }
    trying = false;
  }
  return { before: state.before, tried, dropped };
}

function affordableLength(program: Program, meetings: readonly Step[]): number {
  const entrances = new Uint32Array(program.steps.length);
  for (const step of program.steps) {
    if (step.next !== undefined) entrances[step.next.id]++;
    if (step.operation === "fork") entrances[step.other!.id]++;
  }
  const factor = meetings.reduce((product, step) => product * entrances[step.id], 1);
  // An attempt is short, or else succeeds, if the program can always accept on leaving a loop.
  const failsLate = program.steps.some(
    (step) =>
      step.operation === "loop" &&
      !program.frontier(step.other!, () => false).some((end) => end.operation === "accept"),
  );
  const degree =
    Number(!program.anchored) +
    Number(failsLate) +
    meetings.filter((step) => step.operation === "loop").length;
  if (degree <= 1) return factor <= MAX_FACTOR ? Infinity : -1;
  // There are about n^degree / degree! ways to choose that many places, in order, in a text of length n.
  let allowance = MAX_WORK / factor;
  if (allowance < 1 || degree > 12) return -1;
  for (let k = 2; k <= degree; k++) allowance *= k;
  return Math.floor(allowance ** (1 / degree)) - degree;
}
