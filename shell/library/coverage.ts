/** The primitives under (system vm coverage). */
import {
  type Counter,
  type Counts,
  procedureCounters,
  risenSince,
  snapshot,
  tally,
} from "../tools/coverage/counters.ts";
import { startCounting } from "../tools/coverage/instrument.ts";
import { toLcov } from "../tools/coverage/lcov.ts";
import { Library } from "../runtime/primitives/library.ts";
import { arrayToList, stringList } from "../runtime/values/lists.ts";
import { Module } from "../runtime/modules/module.ts";
import { signatureOf } from "../runtime/values/procedures.ts";
import { any, instanceOf, listOf, orFalse, procedure, text } from "../runtime/primitives/types.ts";
import { Pair, type Printer, SchemeObject } from "../runtime/values/values.ts";

export const library = new Library();

class CoverageData extends SchemeObject {
  private readonly start = snapshot();
  risen = new Map<Counter, number>();
  files: Counts = new Map();

  finish(): this {
    this.files = tally((this.risen = risenSince(this.start)));
    return this;
  }

  print(out: Printer): void {
    out.text("#<coverage-data>");
  }
}

const data = instanceOf(CoverageData, "coverage data");

library.define("%start-counting", [], "Compile all code from now on with counters.", startCounting);
library.define("%begin-coverage", [], "Return coverage data that starts now.", () => new CoverageData());
library.define("%end-coverage data", [data], "End DATA now, and return it.", (one) => one.finish());
library.define("%coverage-data? obj", [any], "", (value) => value instanceof CoverageData);
library.define("%instrumented-source-files data", [data], "", ({ files }) => stringList([...files.keys()]));

library.define("%line-execution-counts data file", [data, text], "", ({ files }, file) => {
  const lines = files.get(file)?.lines;
  return (
    lines !== undefined &&
    arrayToList([...lines].sort(([a], [b]) => a - b).map(([line, count]) => new Pair(line, count)))
  );
});

library.define("%procedure-execution-count data proc", [data, procedure], "", ({ risen }, proc) => {
  const { position } = signatureOf(proc);
  const counter = position && procedureCounters.get(position);
  return (counter && risen.get(counter)) ?? false;
});

library.define(
  "%coverage-data->lcov data modules",
  [data, orFalse(listOf(instanceOf(Module, "module")))],
  "Return the LCOV text for the files that hold the procedures of MODULES, or for all files.",
  ({ files }, modules) => {
    const values = modules?.flatMap((module) => module.entries().map(([, variable]) => variable.peek()));
    const wanted =
      values &&
      new Set(values.map((value) => typeof value === "function" && signatureOf(value).position?.file));
    return toLcov(new Map([...files].filter(([file]) => wanted?.has(file) ?? true)));
  },
);
