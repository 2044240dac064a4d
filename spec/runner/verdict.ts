/** Compares what a case did with what it says. */
import type { Case } from "./parse.ts";
import type { Outcome } from "./run.ts";

/**
 * What bash prints when a signal ends one of its commands. For a background command, whether it does depends on
 * timing.
 */
const BASH_NOTICE = /^(bash: line \d+: +\d+ (Hangup|Killed|Terminated) .*|Hangup|Killed|Terminated)\n/gm;

/**
 * The two are equal if the case passes. `onPeer` is for a run on another implementation, such as Guile. That may warn
 * where limpet is silent, and does not print limpet's own messages.
 */
export function compare(spec: Case, outcome: Outcome, onPeer = false): { actual: object; expected: object } {
  const { out, status, err, values = [] } = outcome;
  const mustBeSilent = spec.err.length === 0 && !onPeer;
  const wantedInErr = spec.err.filter((line) => !(onPeer && line.startsWith("limpet: ")));
  return {
    actual: {
      out,
      status,
      absentFromErr: wantedInErr.filter((line) => !err.includes(line)),
      unexpectedErr: mustBeSilent ? err.replace(BASH_NOTICE, "") : "",
      values: values.map((value, index) => `${spec.shown?.[index]?.form} => ${value}`),
    },
    expected: {
      out: spec.out,
      status: spec.status,
      absentFromErr: [],
      unexpectedErr: "",
      values: (spec.shown ?? []).map(({ form, value }) => `${form} => ${value}`),
    },
  };
}
