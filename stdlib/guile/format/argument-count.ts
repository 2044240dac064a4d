/** How many arguments a format string takes, worked out without running it. */
import type { Directive, Template } from "./template.ts";

/** Fewer than `least` is certain to fail, and more than `most` are certain to be ignored. */
export interface ArgumentCount {
  readonly least: number;
  readonly most: number;
}

export function countArguments(template: Template): ArgumentCount {
  let least = 0;
  let most = 0;
  let mayHaveStopped = false;
  for (const part of template) {
    if (typeof part === "string") continue;
    const variables = part.parameters.filter((parameter) => parameter === "v").length;
    const count = countFor(part);
    if (!mayHaveStopped) least += variables + count.least;
    most += variables + count.most;
    // After a jump, too, nothing more is certain.
    mayHaveStopped ||= mayStop(part) || count.most === Infinity;
  }
  return { least, most };
}

function mayStop({ code, clauses }: Directive): boolean {
  if (code === "{") return false;
  return (
    code === "^" || clauses.some((clause) => clause.some((part) => typeof part !== "string" && mayStop(part)))
  );
}

function exactly(count: number): ArgumentCount {
  return { least: count, most: count };
}

function countFor(directive: Directive): ArgumentCount {
  const { code, colon, at, parameters, clauses } = directive;
  switch (code) {
    case "c":
      return exactly(parameters[0] === undefined ? 1 : 0);
    case "p":
      return exactly(colon ? 0 : 1);
    case "h":
      return exactly(colon ? 2 : 1);
    case "?":
    case "k":
      return at ? { least: 1, most: Infinity } : exactly(2);
    case "*": {
      const [distance = 1] = parameters;
      return colon || at || typeof distance !== "number" ? { least: 0, most: Infinity } : exactly(distance);
    }
    case "(":
      return countArguments(clauses[0]);
    case "{": {
      const template = clauses[0].length === 0 ? 1 : 0;
      return at ? { least: template, most: Infinity } : exactly(template + 1);
    }
    case "[":
      return countChoice(directive);
    default:
      return exactly("t~%&_/|!^".includes(code) ? 0 : 1);
  }
}

function countChoice({ colon, at, parameters, clauses, hasDefault }: Directive): ArgumentCount {
  const counts = clauses.map(countArguments);
  const most = counts.reduce((most, count) => Math.max(most, count.most), 0);
  if (at) return { least: 1, most: Math.max(1, most) };
  const selector = parameters[0] === undefined ? 1 : 0;
  const least =
    colon || hasDefault ? counts.reduce((least, count) => Math.min(least, count.least), Infinity) : 0;
  return { least: selector + least, most: selector + most };
}
