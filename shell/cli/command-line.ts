/** From the command line to a running program. */
import type * as Repl from "../prompt/repl.ts";
import { Plan } from "./plan.ts";
import { stringList } from "../runtime/values/lists.ts";
import { UNSPECIFIED } from "../runtime/values/values.ts";
import { runAsProcess, terminate } from "../system/exit.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { programArguments, script } from "../system/program.ts";
import { UsageError } from "../system/usage-error.ts";
import type * as MetaSwitch from "../loader/meta-switch.ts";
import type * as Switches from "./switches.ts";

/** `argv` starts with the name that the shell was started under. */
export function runCommandLine(argv: string[], planFor = makePlan): never {
  return runAsProcess(() => {
    try {
      carryOut(planFor(argv));
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      standardPorts[2].writeString(`limpet: ${thrown.message}\n`);
      terminate({ code: 1 });
    }
    return UNSPECIFIED;
  });
}

function makePlan([name, ...given]: string[]): Plan {
  const words =
    given[0] === "\\"
      ? (require("../loader/meta-switch.ts") as typeof MetaSwitch).expandMetaSwitch(given.slice(1))
      : given;
  const plan = new Plan(name, words);
  plan.login = name.startsWith("-");
  if (/(?:^-?|\/)(?:ba)?sh$/.test(name)) plan.useSh();
  else if (words[0] === "--sh" && words.shift()) plan.useSh();
  if (name === "scsh" || name.endsWith("/scsh")) words.unshift("--scsh");
  while (!plan.complete && words.length > 0) {
    const word = words.shift()!;
    const isSwitch =
      word.startsWith("-") ||
      (plan.shSwitches.length > 0 && word.startsWith("+")) ||
      (plan.scsh && /^\+lp|^lp\w*\+$/.test(word));
    if (isSwitch) (require("./switches.ts") as typeof Switches).applySwitch(word, plan);
    else plan.setScript(word);
  }
  return plan;
}

function carryOut(plan: Plan): void {
  programArguments.set(stringList([plan.name, ...plan.words]));
  const repl = () => require("../prompt/repl.ts") as typeof Repl;
  if (!plan.interactive && (plan.login || plan.wantsInitFile)) repl().startUp(plan);
  script.file = plan.script;
  for (const step of plan.steps()) step();
  if (plan.interactive) repl().runRepl(plan);
}
