/** The command line of a program that `--bundle` made. */
import { Plan } from "./plan.ts";
import { planFromSwitches } from "./switches.ts";
import { openProgram } from "../executable/program.ts";
import { Pack } from "../loader/pack.ts";

/** Every argument is the program's own. */
export function planProgram(pack: Pack, [name, ...args]: string[]): Plan {
  const { script, switches } = openProgram(pack);
  const plan = planFromSwitches(name, switches);
  for (const word of args) plan.words.push(word);
  plan.script = script;
  plan.interactive = false;
  return plan;
}
