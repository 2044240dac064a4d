/** Block comments, and the `#!` directives that look like them. */
import type { ReadOptions } from "../runtime/printer/options.ts";
import type { Position } from "../runtime/values/place.ts";
import { END } from "../runtime/ports/port.ts";
import type { Scanner } from "./scanner.ts";

const DIRECTIVE_NAME = /[a-zA-Z\d-]*/y;
const UNREMARKABLE = /[^#|!\x07-\r\ud800-\udbff]*/y;

function directive(name: string): Partial<ReadOptions> | undefined {
  switch (name) {
    case "fold-case":
      return { "case-insensitive": true };
    case "no-fold-case":
      return { "case-insensitive": false };
    case "curly-infix":
      return { "curly-infix": true };
    case "curly-infix-and-bracket-lists":
      return { "curly-infix": true, "square-brackets": false };
    case "r6rs":
      return {
        "case-insensitive": false,
        "r6rs-hex-escapes": true,
        "square-brackets": true,
        keywords: false,
        "hungry-eol-escapes": true,
      };
    default:
      return undefined;
  }
}

/** After `#!`: obeys a directive and gives true, or skips to `!#`. */
export function readDirective(scanner: Scanner, start: Position): boolean {
  const changes = directive(scanner.run(DIRECTIVE_NAME));
  if (changes !== undefined) {
    scanner.overrides = { ...scanner.overrides, ...changes };
    scanner.loadOptions();
    return true;
  }
  for (;;) {
    scanner.run(UNREMARKABLE);
    const code = scanner.next();
    if (code === END) throw scanner.unfinished(start, "unterminated `#! ... !#' comment");
    if (code === 33 && scanner.take("#")) return false;
  }
}

/** After `#|`. These comments nest. */
export function skipBlockComment(scanner: Scanner, start: Position): void {
  for (let depth = 1; depth > 0;) {
    scanner.run(UNREMARKABLE);
    const code = scanner.next();
    if (code === END) throw scanner.unfinished(start, "unterminated `#| ... |#' comment");
    if (code === 124 && scanner.take("#")) depth--;
    else if (code === 35 && scanner.take("|")) depth++;
  }
}

/** Whether `text` starts with a `#!` line that no `!#` closes before the first line that starts with `(`. */
export function hasOneLineShebang(text: string): boolean {
  if (!text.startsWith("#!")) return false;
  DIRECTIVE_NAME.lastIndex = 2;
  if (directive(DIRECTIVE_NAME.exec(text)![0]) !== undefined) return false;
  const code = text.indexOf("\n(");
  return !(code < 0 ? text : text.slice(0, code)).includes("!#", 2);
}
