/**
 * The matcher for patterns with back-references. It tries every path in order of preference, and keeps the first of
 * the longest. libc's own can overflow the C stack, and lets no signal handler or time limit end a search.
 */
import { holds, type Program, type Step } from "./program.ts";
import type { Searcher, Spans } from "./search.ts";
import { pollInterrupts } from "../../runtime/control/long-work.ts";
import { upcase } from "../../runtime/text/case.ts";

/** After this many choices, a search starts to remember its states so that it does not try one twice. */
const FEW_CHOICES = 1000;
const MOST_REMEMBERED = 1 << 20;

interface Path {
  step: Step;
  at: number;
  /** Shared between paths, so a change is made on a copy. */
  spans: Spans;
  /**
   * The loops whose current iteration began at `at`. Entering one again would repeat for ever without consuming
   * text.
   */
  idle: readonly Step[];
}

const NO_LOOPS: readonly Step[] = [];

export class BackReferenceMatcher implements Searcher {
  private readonly anchored: boolean;
  private readonly unset: Spans;
  /** The slots of the groups that back-references use. No other span affects whether the rest of a path matches. */
  private readonly referredSlots: number[];

  constructor(
    private readonly program: Program,
    private readonly ignoreCase: boolean,
  ) {
    this.anchored = program.anchored;
    this.unset = Array.from({ length: program.slots }, () => -1);
    const slots = program.steps.filter((step) => step.operation === "refer").map((step) => step.slot);
    this.referredSlots = [...new Set(slots)].flatMap((slot) => [slot, slot + 1]);
  }

  search(text: string, from: number, flags: number): Spans | undefined {
    for (let at = from; at <= text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) {
      const spans = this.longestFrom(text, at, flags);
      if (spans !== undefined || this.anchored) return spans;
    }
    return undefined;
  }

  private longestFrom(text: string, start: number, flags: number): Spans | undefined {
    const paths: Path[] = [{ step: this.program.start, at: start, spans: this.unset, idle: NO_LOOPS }];
    let best: Spans | undefined;
    let tried: Set<string> | undefined;
    for (let choices = 0, path; best?.[1] !== text.length && (path = paths.pop()) !== undefined;) {
      pollInterrupts();
      while (this.advance(path, text, flags) && path.step.operation === "fork") {
        if (++choices > FEW_CHOICES && !this.isNew(path, (tried ??= new Set()))) break;
        paths.push({ step: path.step.other!, at: path.at, spans: path.spans, idle: path.idle });
        path.step = path.step.next!;
      }
      if (path.step.operation === "accept" && path.at > (best?.[1] ?? -1))
        best = [start, path.at, ...path.spans.slice(2)];
    }
    return best;
  }

  private isNew({ step, at, spans, idle }: Path, tried: Set<string>): boolean {
    if (tried.size === MOST_REMEMBERED) tried.clear();
    const state = [step.id, at, idle.length, ...this.referredSlots.map((slot) => spans[slot])].join();
    return tried.size < tried.add(state).size;
  }

  /** Takes `path` on to its next choice or to its end. Gives false if it fails on the way. */
  private advance(path: Path, text: string, flags: number): boolean {
    const { program } = this;
    for (; ; path.step = path.step.next!) {
      const { step, at } = path;
      switch (step.operation) {
        case "fork":
        case "accept":
          return true;
        case "consume": {
          const code = text.codePointAt(at);
          if (code === undefined || !step.set!.has(code)) return false;
          path.at += code > 0xffff ? 2 : 1;
          break;
        }
        case "refer": {
          const [start, end] = [path.spans[step.slot], path.spans[step.slot + 1]];
          if (end < 0 || !this.repeats(text, start, end, at)) return false;
          path.at += end - start;
          break;
        }
        case "save":
          path.spans = path.spans.with(step.slot, at);
          break;
        case "assert":
          if (
            !holds(step.assertion!, program.sideBefore(text, at, flags), program.sideAfter(text, at, flags))
          )
            return false;
          break;
        case "loop":
          if (path.idle.includes(step)) return false;
          path.idle = [...path.idle, step];
      }
      if (path.at > at) path.idle = NO_LOOPS;
    }
  }

  /** Whether the text from `start` to `end` comes again at `at`. */
  private repeats(text: string, start: number, end: number, at: number): boolean {
    if (at + end - start > text.length) return false;
    while (start < end) {
      const [one, other] = [text.codePointAt(start)!, text.codePointAt(at)!];
      if (one !== other && !(this.ignoreCase && upcase(one) === upcase(other))) return false;
      start += one > 0xffff ? 2 : 1;
      at += one > 0xffff ? 2 : 1;
    }
    return true;
  }
}
