/** `limpet --bundle`: makes a stand-alone executable of a script and the files that it needs. */
import { dirname, relative } from "node:path";
import { isGrafted } from "../../posix/addon.ts";
import { close, readFile, writeFully } from "../../posix/descriptors.ts";
import { Errno, strerror } from "../../posix/errno.ts";
import {
  fchmod,
  fileType,
  mkstemp,
  realpath,
  rename,
  S_IFREG,
  tryRealpath,
  tryStat,
  umask,
  unlink,
} from "../../posix/files.ts";
import { mapPack } from "../../posix/mapping.ts";
import { graft, replacePack, UnfitNode } from "./graft.ts";
import { headerSwitches } from "./header-switches.ts";
import { Included } from "./included.ts";
import type { Manifest } from "./program.ts";
import { Sources } from "./sources.ts";
import { assemble, type Entries } from "../loader/pack-writer.ts";
import { Pack, PROGRAM } from "../loader/pack.ts";
import { list } from "../runtime/values/lists.ts";
import { Str } from "../runtime/values/string.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { programArguments } from "../system/program.ts";
import { checkReadable, UsageError } from "../system/usage-error.ts";

/** These would have the program do something else, or load files from wherever it is run. */
const UNFIT_SWITCHES = ["-c", "-s", "-l", "--", "--bundle", "-h", "--help", "-v", "--version"];
/** Scheme 48's packages are loaded from files that the search for a program's sources does not follow. */
const PACKAGE_SWITCHES = ["-lm", "-ll", "-dm", "-le", "-lel", "-de"];

interface Request {
  output?: string;
  readonly folders: string[];
  readonly extraFiles: string[];
  readonly switches: string[];
}

/** `words` are those after the script's name. `obey` puts switches into effect in this process. */
export function bundle(script: string, words: string[], obey: (switches: string[]) => void): void {
  checkReadable(script);
  const request: Request = { folders: [], extraFiles: [], switches: [] };
  takeSwitches(headerSwitches(script), request, false);
  takeSwitches(words, request, true);
  const { output, folders, extraFiles, switches } = request;
  if (output === undefined) throw new UsageError("--bundle needs -o FILE, the executable to write");

  // Such switches as --r7rs change how files are read and found.
  const search = [...folders, dirname(realpath(script))].flatMap((folder) => ["-L", folder]);
  programArguments.set(list(new Str(script)));
  obey([...switches, ...search]);

  const sources = new Sources();
  sources.add(script);
  const included = new Included(sources, tryRealpath(output));
  for (const name of extraFiles) included.add(name);
  if ([...sources.files.keys(), ...extraFiles].some((file) => realpath(file) === tryRealpath(output)))
    throw new UsageError(`${output} is one of the program's source files`);
  writeExecutable(output, executableWith(packWith(sources, included, switches)));
  for (const name of sources.leftOut)
    standardPorts[2].writeString(`limpet: warning: ${name} is not bundled; install it with ${output}\n`);
}

function takeSwitches(words: string[], request: Request, areOwn: boolean): void {
  for (let word; (word = words.shift()) !== undefined;) {
    if (UNFIT_SWITCHES.includes(word) || PACKAGE_SWITCHES.includes(word))
      throw new UsageError(`a bundled program cannot have the ${word} switch`);
    if (word !== "-L" && !(areOwn && (word === "-o" || word === "--include"))) {
      request.switches.push(word);
      continue;
    }
    const argument = words.shift();
    if (argument === undefined) throw new UsageError(`missing argument to the ${word} switch`);
    if (word === "-o") request.output = argument;
    else (word === "-L" ? request.folders : request.extraFiles).push(argument);
  }
}

function packWith({ files, names }: Sources, { modes, contents }: Included, switches: string[]): Buffer {
  const parts = new Map([...files, ...contents]);
  const paths = [...files.keys()];
  const indices = new Map(Array.from(parts.keys(), (path, i) => [path, i]));
  let top = dirname(paths[0]);
  while ([...paths, ...modes.keys()].some((path) => /^\.\.(\/|$)/.test(relative(top, path))))
    top = dirname(top);
  const manifest: Manifest = {
    files: paths.map((path) => relative(top, path)),
    names: Array.from(names, ([name, path]) => [name, paths.indexOf(path)]),
    switches,
    resources: Array.from(modes, ([path, mode]) =>
      indices.has(path) ? [relative(top, path), mode, indices.get(path)] : [relative(top, path), mode],
    ),
  };
  const pack = new Pack(mapPack());
  const entries: Entries = new Map(pack.keys().map((key) => [key, pack.parts(key)]));
  return assemble(entries.set(PROGRAM, [JSON.stringify(manifest), ...parts.values()]));
}

function executableWith(pack: Buffer): Buffer[] {
  const own = readFile(process.execPath);
  if (isGrafted()) return replacePack(own, pack);
  try {
    return graft(
      own,
      readFile(`${__dirname}/graft.so`),
      readFile(`${__dirname}/grafted-boot.cjs`).toString(),
      pack,
    );
  } catch (error) {
    if (!(error instanceof UnfitNode)) throw error;
    throw new UsageError(
      `cannot bundle with ${process.execPath}: ${error.message}. Use the limpet that "make dist" builds.`,
    );
  }
}

/** The old file stays until the new one is whole, and may be running. */
function writeExecutable(output: string, pieces: Buffer[]): void {
  if ((fileType(tryStat(output)) ?? S_IFREG) !== S_IFREG)
    throw new UsageError(`cannot write ${output}: it is not a regular file`);
  let temporary: string | undefined;
  try {
    let fd;
    [fd, temporary] = mkstemp(`${output}.XXXXXX`);
    for (const piece of pieces) writeFully(fd, piece);
    fchmod(fd, 0o777 & ~umask());
    close(fd);
    rename(temporary, output);
  } catch (error) {
    if (temporary !== undefined) unlink(temporary);
    throw error instanceof Errno ? new UsageError(`cannot write ${output}: ${strerror(error.errno)}`) : error;
  }
}
