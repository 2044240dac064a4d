/** Strings with expressions in them: `#"${dir}/part-${(+ n 1)}.txt"`. */
import type { Scanner } from "./scanner.ts";
import { readEscape } from "./text-literals.ts";
import { END } from "../runtime/ports/port.ts";
import type { Position } from "../runtime/values/place.ts";

const ORDINARY = /[^"$\\\x07-\r\ud800-\udbff]*/y;

/** The text before, between or after the expressions. */
export interface Segment {
  readonly text: string;
  /** The same, but with `\$` where a dollar sign was escaped. */
  readonly spelling: string;
  readonly start: Position;
}

/**
 * Starts just after `#"`, and gives the segments. After each `${` it calls `takeExpression`, which must take all that
 * comes before the closing brace.
 */
export function readInterpolation(scanner: Scanner, start: Position, takeExpression: () => void): Segment[] {
  const unfinished = () => scanner.unfinished(start, "unexpected end of input while reading string");
  const segments: Segment[] = [];
  for (let [text, spelling, from] = ["", "", scanner.position()]; ;) {
    const run = scanner.run(ORDINARY);
    const code = scanner.next();
    if (code === END) throw unfinished();
    const char = String.fromCodePoint(code);
    if (char === '"' || (char === "$" && scanner.take("{"))) {
      segments.push({ text: text + run, spelling: spelling + run, start: from });
      if (char === '"') return segments;
      scanner.withinBraces(takeExpression);
      if (scanner.peek() === END) throw unfinished();
      if (!scanner.take("}")) throw scanner.error("${...} holds one expression, as in ${x} or ${(+ x 1)}");
      [text, spelling, from] = ["", "", scanner.position()];
    } else if (char === "\\" && scanner.take("$")) {
      text += `${run}$`;
      spelling += `${run}\\$`;
    } else {
      const more = run + (char === "\\" ? readEscape(scanner, '"', start) : char);
      text += more;
      spelling += more;
    }
  }
}
