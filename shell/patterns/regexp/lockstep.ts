/**
 * The matcher that takes any regular pattern, in time proportional to the text's length times the program's. It follows
 * all the paths through the program at once, a character at a time; where two meet, the preferred one goes on.
 * The result is the leftmost and longest match, by the most preferred path to it, which is glibc's rule.
 */
import { holds, OTHER, type Program, type Side, type Step } from "./program.ts";
import type { Searcher, Spans } from "./search.ts";
import { pollInterrupts } from "../../runtime/control/long-work.ts";
import { CodeSet } from "../../runtime/text/code-set.ts";

/** Paths in order of preference. They share their spans, so a change is made on a copy. */
class Paths {
  readonly steps: Step[] = [];
  readonly starts: number[] = [];
  readonly spans: Spans[] = [];
  count = 0;

  add(step: Step, start: number, spans: Spans): void {
    const i = this.count++;
    this.steps[i] = step;
    this.starts[i] = start;
    this.spans[i] = spans;
  }
}

/** The number of steps between two checks for a signal. */
const POLL_INTERVAL = 100_000;

export class Lockstep implements Searcher {
  /** A measure of the time spent in all searches so far. */
  work = 0;
  private readonly anchored: boolean;
  /** The characters that can start a match, unless it can be empty. */
  private readonly openers: CodeSet | undefined;
  private readonly unset: Spans;
  private lists = [new Paths(), new Paths()];
  private readonly postponed = new Paths();

  constructor(private readonly program: Program) {
    this.anchored = program.anchored;
    this.unset = Array.from({ length: program.slots }, () => -1);
    const sets = [...new Set(program.frontier(program.start, () => true).map((step) => step.set))];
    if (!sets.includes(undefined)) this.openers = CodeSet.where((code) => sets.some((set) => set!.has(code)));
  }

  search(text: string, from: number, flags: number): Spans | undefined {
    const { program, postponed } = this;
    let [paths, survivors] = this.lists;
    paths.count = 0;
    let best: Spans | undefined;
    let bestStart = Infinity;
    let bestEnd = 0;
    let work = 10;
    let nextPoll = POLL_INTERVAL;
    for (let at = from; at <= text.length;) {
      if (best === undefined && !(this.anchored && at > 0)) {
        if (paths.count === 0 && !this.anchored) at = this.skip(text, at);
        paths.add(program.start, at, this.unset);
      }
      if (paths.count === 0) break;
      if (work > nextPoll) {
        nextPoll = work + POLL_INTERVAL;
        this.poll();
      }
      const code = at < text.length ? text.codePointAt(at)! : -1;
      let before: Side = OTHER;
      let after: Side = OTHER;
      if (program.hasAssertions) {
        before = program.sideBefore(text, at, flags);
        after = program.sideAfter(text, at, flags);
      }
      const visit = program.newVisit();
      survivors.count = 0;
      for (let i = 0; i < paths.count && paths.starts[i] <= bestStart; i++) {
        const start = paths.starts[i];
        let step = paths.steps[i];
        let spans = paths.spans[i];
        for (;;) {
          let next: Step | undefined;
          if (step.seen !== visit) {
            step.seen = visit;
            work++;
            switch (step.operation) {
              case "consume":
                if (code >= 0 && step.set!.has(code)) survivors.add(step.next!, start, spans);
                break;
              case "fork":
                postponed.add(step.other!, start, spans);
                next = step.next;
                break;
              case "save":
                spans = spans.slice();
                spans[step.slot] = at;
                next = step.next;
                break;
              case "assert":
                if (holds(step.assertion!, before, after)) next = step.next;
                break;
              case "loop":
                next = step.next;
                break;
              case "accept":
                best = spans;
                bestStart = start;
                bestEnd = at;
            }
          }
          if (next !== undefined) step = next;
          else if (postponed.count === 0) break;
          else {
            step = postponed.steps[--postponed.count];
            spans = postponed.spans[postponed.count];
          }
        }
      }
      const spent = paths;
      paths = survivors;
      survivors = spent;
      at += code > 0xffff ? 2 : 1;
    }
    this.work += work;
    if (best === undefined) return undefined;
    best = best.slice();
    best[0] = bestStart;
    best[1] = bestEnd;
    return best;
  }

  /**
   * Handles signals. A handler may search with this same matcher, so it gets new lists and leaves the current ones
   * alone.
   */
  private poll(): void {
    this.lists = [new Paths(), new Paths()];
    pollInterrupts();
  }

  private skip(text: string, at: number): number {
    const { openers } = this;
    if (openers === undefined) return at;
    const from = at;
    for (let code; at < text.length && !openers.has((code = text.codePointAt(at)!));)
      at += code > 0xffff ? 2 : 1;
    this.work += (at - from) >> 2;
    return at;
  }
}
