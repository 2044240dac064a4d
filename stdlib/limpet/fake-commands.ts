/** Where `with-fake-commands` meets the code that starts programs. */
import { tailCall } from "../../shell/runtime/control/calls.ts";
import { Fluid } from "../../shell/runtime/control/fluids.ts";
import { miscError, toValue } from "../../shell/runtime/exceptions/errors.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { listOf, procedure, text } from "../../shell/runtime/primitives/types.ts";
import { arrayToList, stringList } from "../../shell/runtime/values/lists.ts";
import { type Printer, type Procedure, SchemeObject } from "../../shell/runtime/values/values.ts";
import { commandHooks } from "../../shell/system/processes/hooks.ts";
import { hostStage } from "../../shell/system/processes/stage.ts";

export const library = new Library();

/** One use of `with-fake-commands`. */
class Fakes extends SchemeObject {
  readonly outer = currentFakes();
  readonly calls: (readonly string[])[] = [];

  constructor(readonly procedures: ReadonlyMap<string, Procedure>) {
    super();
  }

  print(out: Printer): void {
    out.text("#<fake-commands>");
  }
}

const current = new Fluid(false);

function currentFakes(): Fakes | undefined {
  return (current.get() as Fakes | false) || undefined;
}

const replace: typeof commandHooks.replace = (program) => {
  const [name, ...args] = program.argv;
  let fake: Procedure | undefined;
  for (let fakes = currentFakes(); fakes && !fake; fakes = fakes.outer) {
    fake = fakes.procedures.get(name) ?? fakes.procedures.get(name.slice(name.lastIndexOf("/") + 1));
  }
  if (fake === undefined) return program;
  for (let fakes = currentFakes(); fakes; fakes = fakes.outer) fakes.calls.push(program.argv);
  return hostStage((depth) => tailCall(depth, fake, args.map(toValue)));
};

library.constant("%current-fakes", current);

library.define(
  "%with-fake-commands names procedures",
  [listOf(text), listOf(procedure)],
  "",
  (names, procedures) => {
    commandHooks.replace = replace;
    return new Fakes(new Map(names.map((name, i) => [name, procedures[i]])));
  },
);

library.define(
  "fake-command-calls",
  [],
  "Return the words of each faked command started so far within the innermost with-fake-commands, oldest first.",
  () => {
    const fakes = currentFakes();
    if (fakes === undefined) throw miscError("not within with-fake-commands");
    return arrayToList(fakes.calls.map((argv) => stringList(argv)));
  },
);
