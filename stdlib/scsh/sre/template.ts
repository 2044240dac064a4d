/** Checking and filling the templates that template.scm makes. */
import { Cache } from "../../../shell/api/patterns.ts";
import { any, Library, pair, StandardError, vector } from "../../../shell/api/primitives.ts";
import { addressOf, CharSet, list, Pair, Str, type Value } from "../../../shell/api/values.ts";
import { NOTHING, type Sre } from "./data.ts";
import { parseSre } from "./parse.ts";

export const library = new Library();

library.define(
  "%template-fault template",
  [any],
  "Return #f if TEMPLATE is well formed, and otherwise a list of a format string and its arguments.",
  (template) => {
    try {
      parseSre(template, (_hole, wanted) =>
        wanted === "regexp" ? NOTHING : wanted === "count" ? 1 : new Str(""),
      );
      return false;
    } catch (error) {
      if (!(error instanceof StandardError)) throw error;
      const [, message, irritants] = error.args;
      if (error.key === "misc-error") return new Pair(message, irritants);
      return list(new Str("~A"), message);
    }
  },
);

/** The regexps made so far at each `rx` form, so that one in a loop is compiled once. */
const made = new WeakMap<Pair, Cache<Sre>>();

function keyOf(value: Value): string {
  if (value instanceof Str) return `${value.text.length}:${value.text}`;
  return typeof value === "object"
    ? `@${addressOf(value instanceof CharSet ? value.codes : value)}`
    : `=${String(value)}`;
}

library.define(
  "fill-template template values",
  [pair, vector],
  "Return the regexp for TEMPLATE filled with VALUES.",
  (template, values) => {
    let cache = made.get(template);
    if (cache === undefined) made.set(template, (cache = new Cache()));
    const key = values.length === 0 ? "" : values.map(keyOf).join();
    return (
      cache.get(key) ??
      cache.keep(
        key,
        parseSre(template, (hole) => values[hole as number]),
      )
    );
  },
);
