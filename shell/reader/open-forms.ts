/** What the parser has begun and not finished, and the errors for finishing it wrongly. */
import type { Position } from "../runtime/values/place.ts";
import { Char, type Value } from "../runtime/values/values.ts";
import { ReadError, type Scanner } from "./scanner.ts";

/** Something that has begun and waits for data. */
export type Open = OpenList | OpenPrefix;

export interface OpenList {
  readonly closer: number;
  readonly start: Position;
  readonly outer: Open | undefined;
  /** Where its items begin on the stack of items. */
  readonly base: number;
  dots: number;
  /** Whether a string or an unquoted value may come straight after its last item. */
  touching: boolean;
  /** Makes something else of the list, such as a vector. */
  readonly finish: ((list: Value) => Value) | undefined;
}

export interface OpenPrefix {
  readonly closer: undefined;
  readonly start: Position;
  readonly outer: Open | undefined;
  readonly kind: PrefixKind;
}

export type PrefixKind = keyof typeof PREFIXES;

/** Each prefix, with the name that an error gives to what follows it. */
const PREFIXES = {
  quote: "quoted expression",
  quasiquote: "quasiquoted expression",
  unquote: "unquoted expression",
  "unquote-splicing": "subexpression of ,@",
  syntax: "syntax expression",
  quasisyntax: "quasisyntax expression",
  unsyntax: "unsyntax expression",
  "unsyntax-splicing": "unsyntax-splicing expression",
  keyword: "keyword",
  label: "labelled datum",
  comment: "#; comment",
};

export function endedTooSoon(scanner: Scanner, open: Open): ReadError {
  const { start, closer } = open;
  return open.closer === undefined
    ? scanner.unfinished(start, `unexpected end of input while reading ${PREFIXES[open.kind]}`)
    : scanner.unfinished(start, "unexpected end of input while searching for: ~A", Char.of(closer!));
}

/** `closer` has been taken. In a program, the error points at it and says where the list began. */
export function wrongCloser(
  scanner: Scanner,
  open: Open | undefined,
  closer: number,
  inSource: boolean,
): ReadError {
  const position = scanner.position();
  const place = inSource ? { ...position, column: position.column - 1 } : position;
  if (open?.closer === undefined)
    return new ReadError(place, `unexpected "${String.fromCharCode(closer)}"`, [], false);
  const { line, column } = open.start;
  const opened = inSource ? ` (the list opened at line ${line + 1}, column ${column + 1})` : "";
  return new ReadError(place, `mismatched close paren: ~A${opened}`, [Char.of(closer)], false);
}
