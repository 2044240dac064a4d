/** A user's program inside the pack, as `--bundle` leaves it. */
import { Plan } from "../cli/plan.ts";
import { applySwitch } from "../cli/switches.ts";
import { bundledFiles, bundledNames } from "../loader/bundled-files.ts";
import { type Pack, PROGRAM } from "../loader/pack.ts";

/** The first part of the entry, as JSON. The files' contents follow it. */
export interface Manifest {
  /** From the folder that holds them all. The script comes first. */
  readonly files: string[];
  /** Each name that was found on the load path, and the index of its file. */
  readonly names: [string, number][];
  readonly switches: string[];
}

export function planFromSwitches(name: string, switches: readonly string[]): Plan {
  const plan = new Plan(name, [...switches]);
  for (let word; (word = plan.words.shift()) !== undefined;) applySwitch(word, plan);
  return plan;
}

/** Every argument is the program's own. */
export function planProgram(pack: Pack, [name, ...args]: string[]): Plan {
  const { files, names, switches } = JSON.parse(pack.part(PROGRAM, 0).toString()) as Manifest;
  const paths = files.map((file) => `${process.execPath}/${file}`);
  paths.forEach((path, i) => bundledFiles.set(path, pack.part(PROGRAM, i + 1)));
  for (const [found, index] of names) bundledNames.set(found, paths[index]);

  const plan = planFromSwitches(name, switches);
  for (const word of args) plan.words.push(word);
  plan.script = paths[0];
  plan.interactive = false;
  return plan;
}
