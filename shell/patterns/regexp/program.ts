/** A pattern as an automaton whose branches are in order of preference. */
import type { CodeSet } from "../../runtime/text/code-set.ts";
import { WORD } from "../posix-classes.ts";
import { NOT_END, NOT_START } from "./search.ts";
import {
  type Assertion,
  type Pattern,
  PatternError,
  prefersMoreRounds,
  type Repeat,
  TOO_BIG,
  type Tree,
} from "./tree.ts";

/** The kinds of step. `fork` tries `next` before `other`. `loop` only marks where each iteration of a loop begins. */
export type Operation = "consume" | "fork" | "loop" | "save" | "assert" | "refer" | "accept";

export class Step {
  /** The `loop` step of a loop also has an `other`: the step that follows the loop. */
  other: Step | undefined = undefined;
  set: CodeSet | undefined = undefined;
  assertion: Assertion | undefined = undefined;
  slot = 0;
  /** Scratch space for whatever is walking the program: the visit in which this step was last seen. */
  seen = 0;

  constructor(
    readonly id: number,
    readonly operation: Operation,
    public next: Step | undefined,
    readonly insideLoop: boolean,
  ) {}
}

const MAX_STEPS = 1_000_000;

export class Program {
  readonly steps: Step[] = [];
  readonly start: Step;
  /** Two for each group, the whole match first. */
  readonly slots: number;
  hasAssertions = false;
  seesWords = false;
  private loopDepth = 0;
  private visits = 0;

  constructor({ tree, groups }: Pattern) {
    this.slots = 2 * groups + 2;
    this.start = this.compile(tree, this.add("accept", undefined));
  }

  /** A number that no step's `seen` has. */
  newVisit(): number {
    return ++this.visits;
  }

  sideOf(code: number): Side {
    if (code === 10) return NEWLINE;
    return this.seesWords && WORD.has(code) ? IN_WORD : OTHER;
  }

  sideBefore(text: string, at: number, flags: number): Side {
    if (at === 0) return flags & NOT_START ? DENIED_EDGE : EDGE;
    const wide = at > 1 ? text.codePointAt(at - 2)! : 0;
    return this.sideOf(wide > 0xffff ? wide : text.charCodeAt(at - 1));
  }

  sideAfter(text: string, at: number, flags: number): Side {
    if (at < text.length) return this.sideOf(text.codePointAt(at)!);
    return flags & NOT_END ? DENIED_EDGE : EDGE;
  }

  /**
   * The `consume` and `accept` steps that can be reached from `from` without input, through only `passable`
   * assertions.
   */
  frontier(from: Step, passable: (assertion: Assertion) => boolean): Step[] {
    const visit = this.newVisit();
    const found: Step[] = [];
    for (const pending = [from]; pending.length > 0;) {
      const step = pending.pop()!;
      if (step.seen === visit) continue;
      step.seen = visit;
      if (step.operation === "consume" || step.operation === "accept") found.push(step);
      else if (step.operation === "fork") pending.push(step.other!, step.next!);
      else if (step.operation !== "assert" || passable(step.assertion!)) pending.push(step.next!);
    }
    return found;
  }

  /** Whether a match can start only at the start of the subject. */
  get anchored(): boolean {
    return (
      this.frontier(this.start, (assertion) => assertion !== "start" && assertion !== "text-start").length ===
      0
    );
  }

  private add(operation: Operation, next: Step | undefined): Step {
    if (this.steps.length === MAX_STEPS) throw new PatternError(TOO_BIG);
    const step = new Step(this.steps.length, operation, next, this.loopDepth > 0);
    this.steps.push(step);
    return step;
  }

  private fork(preferred: Step, other: Step): Step {
    const step = this.add("fork", preferred);
    step.other = other;
    return step;
  }

  private save(slot: number, next: Step): Step {
    const step = this.add("save", next);
    step.slot = slot;
    return step;
  }

  /** The first step of `tree` followed by `next`. */
  private compile(tree: Tree, next: Step): Step {
    switch (tree.kind) {
      case "set": {
        const step = this.add("consume", next);
        step.set = tree.set;
        return step;
      }
      case "assertion": {
        const step = this.add("assert", next);
        step.assertion = tree.assertion;
        this.hasAssertions = true;
        this.seesWords ||= /word|boundary/.test(tree.assertion);
        return step;
      }
      case "reference": {
        const step = this.add("refer", next);
        step.slot = 2 * tree.index;
        return step;
      }
      case "group":
        return this.save(2 * tree.index, this.compile(tree.body, this.save(2 * tree.index + 1, next)));
      case "sequence":
        return tree.items.reduceRight((rest, item) => this.compile(item, rest), next);
      case "choice":
        return tree.items
          .map((item) => this.compile(item, next))
          .reduceRight((rest, first) => this.fork(first, rest));
      case "repeat":
        return this.repeat(tree, next);
    }
  }

  private repeat(tree: Repeat, next: Step): Step {
    const { body, max } = tree;
    let { min } = tree;
    let first = next;
    if (max === Infinity) {
      first = this.loop(body, next);
      if (min-- === 0) first = this.fork(first, next);
    } else if (prefersMoreRounds(tree)) {
      // ((x?x)?x)?: choose how many rounds, then run them.
      for (let rounds = next, n = min; n < max; n++)
        first = this.fork((rounds = this.compile(body, rounds)), first);
    } else {
      // (x(x(x)?)?)?
      for (let n = min; n < max; n++) first = this.fork(this.compile(body, first), next);
    }
    while (min-- > 0) first = this.compile(body, first);
    return first;
  }

  /** Compiles one or more repetitions of `body`. */
  private loop(body: Tree, next: Step): Step {
    const head = this.add("loop", undefined);
    head.other = next;
    this.loopDepth++;
    head.next = this.compile(body, this.fork(head, next));
    this.loopDepth--;
    return head;
  }
}

/** What lies on one side of a position, as far as assertions can tell. */
export type Side = 0 | 1 | 2 | 3 | 4;
export const EDGE = 0;
/**
 * The start or end of the subject, when the flag `NOT_START` or `NOT_END` says that `^` or `$` must not match
 * there.
 */
export const DENIED_EDGE = 1;
export const NEWLINE = 2;
export const IN_WORD = 3;
export const OTHER = 4;

export function holds(assertion: Assertion, before: Side, after: Side): boolean {
  switch (assertion) {
    case "start":
      return before === EDGE;
    case "end":
      return after === EDGE;
    case "text-start":
      return before <= DENIED_EDGE;
    case "text-end":
      return after <= DENIED_EDGE;
    case "line-start":
      return before === EDGE || before === NEWLINE;
    case "line-end":
      return after === EDGE || after === NEWLINE;
    case "word-start":
      return before !== IN_WORD && after === IN_WORD;
    case "word-end":
      return before === IN_WORD && after !== IN_WORD;
    case "boundary":
      return (before === IN_WORD) !== (after === IN_WORD);
    case "not-boundary":
      return (before === IN_WORD) === (after === IN_WORD);
  }
}
