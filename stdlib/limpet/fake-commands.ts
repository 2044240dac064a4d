/** Where `with-fake-commands` meets the code that starts programs. */
import { Fluid, tailCall } from "../../shell/api/control.ts";
import { Library, listOf, miscError, procedure, text, toValue } from "../../shell/api/primitives.ts";
import { commandHooks, hostStage } from "../../shell/api/system.ts";
import {
  arrayToList,
  type Printer,
  type Procedure,
  SchemeObject,
  stringList,
} from "../../shell/api/values.ts";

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
