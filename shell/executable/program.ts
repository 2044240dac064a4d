/** A user's program inside the pack, as `--bundle` leaves it. */
import { getenv } from "../../posix/environment.ts";
import { getpid } from "../../posix/processes.ts";
import { isAccessible } from "../../posix/files.ts";
import { bundledFiles, bundledNames, program } from "../loader/bundled-files.ts";
import type * as Resources from "../loader/resources.ts";
import { atExit } from "../system/exit.ts";
import { type Pack, PROGRAM } from "../loader/pack.ts";

/** The first part of the entry, as JSON. The files' contents follow it. */
export interface Manifest {
  /** From the folder that holds them all. The script comes first. */
  readonly files: string[];
  /** Each name that was found on the load path, and the index of its file. */
  readonly names: [string, number][];
  readonly switches: string[];
  /** What `--include` named, from the same folder, with its mode. A file also has the index of its contents. */
  readonly resources: [name: string, mode: number, index?: number][];
}

/** Lets the loader find the program's files. Gives the name of its script, and the switches to run it with. */
export function openProgram(pack: Pack): { script: string; switches: string[] } {
  const { files, names, switches, resources } = JSON.parse(pack.part(PROGRAM, 0).toString()) as Manifest;
  const paths = files.map((file) => `${process.execPath}/${file}`);
  paths.forEach((path, i) => bundledFiles.set(path, pack.part(PROGRAM, i + 1)));
  for (const [found, index] of names) bundledNames.set(found, paths[index]);
  program.resources = {
    folder: resourceFolder(),
    home: files[0].replace(/[^/]*$/, "."),
    files: resources.map(([name, mode, index]) => ({
      name,
      mode,
      contents: index === undefined ? undefined : () => pack.part(PROGRAM, index + 1),
    })),
  };
  return { script: paths[0], switches };
}

/** Only names the folder. A program that asks for no resource needs nowhere to write. */
function resourceFolder(): string {
  const parent = getenv("TMPDIR")?.startsWith("/") ? getenv("TMPDIR") : "/tmp";
  const folder = `${parent}/limpet-resources-${getpid()}-${Math.random().toString(36).slice(2)}`;
  atExit(
    () =>
      isAccessible(folder) && (require("../loader/resources.ts") as typeof Resources).removeCopies(folder),
  );
  return folder;
}
