/** A user's program inside the pack, as `--bundle` leaves it. */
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

/** Lets the loader find the program's files. Gives the name of its script, and the switches to run it with. */
export function openProgram(pack: Pack): { script: string; switches: string[] } {
  const { files, names, switches } = JSON.parse(pack.part(PROGRAM, 0).toString()) as Manifest;
  const paths = files.map((file) => `${process.execPath}/${file}`);
  paths.forEach((path, i) => bundledFiles.set(path, pack.part(PROGRAM, i + 1)));
  for (const [found, index] of names) bundledNames.set(found, paths[index]);
  return { script: paths[0], switches };
}
