/**
 * Chooses the engine for each search. A pattern starts on the lockstep matcher, which is cheap to set up. Once it
 * has done enough work there to be worth the analysis in backtracking.ts, it moves to V8's engine if that is sure
 * to give the same answers.
 */
import { isAscii } from "../../runtime/text/case.ts";
import { CODE_LIMIT } from "../../runtime/text/code-set.ts";
import { safeLength } from "./backtracking.ts";
import { Lockstep } from "./lockstep.ts";
import { Program } from "./program.ts";
import { type Searcher, type Spans, spansOf } from "./search.ts";
import { isTranslatable, translate } from "./translate.ts";
import type { Pattern } from "./tree.ts";

const ASCII_LIMIT = 0x80;
const FIRST_REVIEW = 4000;
/**
 * The work after which a pattern with a Unicode class is analysed for all texts. Until then it is analysed only
 * for ASCII texts, because listing such a class takes milliseconds.
 */
const UNICODE_REVIEW = 2_000_000;
const MAX_BUDGET = 30_000_000;

/** A pattern on V8's engine, for texts of at most `longest` characters, all below `limit`. */
export class Translation implements Searcher {
  /** By the flags of the search. */
  private readonly regexps: RegExp[] = [];

  constructor(
    private readonly pattern: Pattern,
    readonly limit: number,
    readonly longest: number,
  ) {}

  search(text: string, from: number, flags: number): Spans | undefined {
    const { pattern } = this;
    const regexp = (this.regexps[flags] ??= new RegExp(
      translate(pattern, this.limit, flags),
      pattern.groups > 0 ? "dgu" : "gu",
    ));
    for (regexp.lastIndex = from; ;) {
      const match = regexp.exec(text);
      if (match === null) return undefined;
      // V8 can find an empty match between the halves of a surrogate pair.
      if (match.index === 0 || text.codePointAt(match.index - 1)! <= 0xffff) return spansOf(match);
      regexp.lastIndex = match.index + 1;
    }
  }
}

export class Matcher implements Searcher {
  private readonly program: Program;
  private readonly lockstep: Lockstep;
  private translation: Translation | undefined = undefined;
  private nextReview = FIRST_REVIEW;

  constructor(private readonly pattern: Pattern) {
    this.program = new Program(pattern);
    this.lockstep = new Lockstep(this.program);
  }

  search(text: string, from: number, flags: number): Spans | undefined {
    const expected = this.lockstep.work + (this.translation === undefined ? text.length - from : 0);
    if (expected >= this.nextReview) this.review(expected);
    const { translation } = this;
    const { length } = text;
    // Checking a long text for ASCII at each of its matches would be quadratic.
    if (
      translation !== undefined &&
      length - from <= translation.longest &&
      (translation.limit > ASCII_LIMIT || (length < 2000 && isAscii(text)))
    ) {
      try {
        return translation.search(text, from, flags);
      } catch (error) {
        // The pattern, or its backtracking stack, is too big for V8.
        if (!(error instanceof RangeError || error instanceof SyntaxError)) throw error;
        this.translation = undefined;
        this.nextReview = Infinity;
      }
    }
    return this.lockstep.search(text, from, flags);
  }

  private review(work: number): void {
    const { program, pattern } = this;
    const listed = !program.seesWords && program.steps.every((step) => step.set?.listed ?? true);
    const limit = listed || work >= UNICODE_REVIEW ? CODE_LIMIT : ASCII_LIMIT;
    const budget = Math.min(4 * work, MAX_BUDGET);
    const longest = isTranslatable(pattern.tree) ? safeLength(program, limit, budget) : -1;
    if (longest === undefined) {
      this.nextReview = budget < MAX_BUDGET ? 8 * work : Infinity;
      return;
    }
    if (longest >= 0) this.translation = new Translation(pattern, limit, longest);
    this.nextReview = longest >= 0 && limit === ASCII_LIMIT ? UNICODE_REVIEW : Infinity;
  }
}
