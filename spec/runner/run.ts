/** Runs one case in a folder of its own. */
import { execa } from "execa";
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder, removeFolder } from "./folders.ts";
import type { Case } from "./parse.ts";
import { root } from "./selection.ts";

export interface Outcome {
  /** The exit code, or in words what ended the case instead. */
  status: number | string;
  out: string;
  err: string;
  /** The values that t.scm recorded, if the case shows any. */
  values?: string[];
}

/** `executable` is what the case finds on its PATH as `limpet`. */
export async function runCase(spec: Case, executable: string, seconds = 60): Promise<Outcome> {
  const top = makeFolder();
  try {
    return await runIn(top, spec, executable, seconds);
  } finally {
    await remove(top);
  }
}

/** Runs it with a cache of compiled scripts and then, unless that was left empty, afresh with the same cache. */
export async function runCaseCached(spec: Case, executable: string): Promise<Outcome[]> {
  const [top, cache] = [makeFolder(), makeFolder()];
  try {
    const first = await runIn(top, spec, executable, 60, cache);
    if (readdirSync(cache).length === 0) return [first];
    await remove(top);
    mkdirSync(top, { mode: 0o700 });
    return [first, await runIn(top, spec, executable, 60, cache)];
  } finally {
    await remove(top);
    await remove(cache);
  }
}

async function runIn(top: string, spec: Case, executable: string, seconds: number, cache?: string) {
  for (const folder of ["work", "bin", "home", "tmp"]) mkdirSync(join(top, folder));
  symlinkSync(executable, join(top, "bin/limpet"));
  for (const [name, text] of spec.files) {
    const path = join(top, "work", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  const valuesFile = spec.shown && join(top, "values");
  if (valuesFile) writeFileSync(valuesFile, "");
  const status = await runBash(spec.run, top, seconds, { XDG_CACHE_HOME: cache, VALUES_FILE: valuesFile });
  return {
    status,
    out: readFileSync(join(top, "out"), "utf8"),
    err: readFileSync(join(top, "err"), "utf8"),
    values: valuesFile ? readFileSync(valuesFile, "utf8").split("\n").slice(0, -1) : undefined,
  };
}

async function remove(folder: string): Promise<void> {
  // A case may leave folders that their owner cannot enter.
  if (process.getuid?.() !== 0) await execa("chmod", ["-R", "u+rwX", folder], { reject: false });
  removeFolder(folder);
}

/** The output goes to files, not pipes, so that a process left in the background cannot hold the case open. */
async function runBash(
  script: string,
  top: string,
  seconds: number,
  variables: Record<string, string | undefined>,
): Promise<number | string> {
  const outputs = ["out", "err"].map((name) => openSync(join(top, name), "w"));
  const bash = execa("bash", ["-c", script], {
    cwd: join(top, "work"),
    env: {
      PATH: `${top}/bin:${process.env.PATH}`,
      HOME: join(top, "home"),
      TMPDIR: join(top, "tmp"),
      ...variables,
      LANG: "C.UTF-8",
      TZ: "UTC",
      GUILE_AUTO_COMPILE: "0",
      SCRIPTS: join(root, "scripts"),
    },
    extendEnv: false,
    // execa's types allow only the descriptors up to 9, though it takes any.
    stdio: ["ignore", outputs[0] as 3, outputs[1] as 4],
    detached: true,
    reject: false,
  });
  outputs.forEach((descriptor) => closeSync(descriptor));

  let timedOut = false;
  const timer = setTimeout(() => {
    timedOut = true;
    endGroup(bash.pid);
  }, seconds * 1000);
  const { exitCode, signal, shortMessage } = await bash;
  clearTimeout(timer);
  // Something that the case left in the background could otherwise keep a core busy for the rest of the run.
  endGroup(bash.pid);
  return timedOut ? `no end in ${seconds} s` : (exitCode ?? signal ?? String(shortMessage));
}

function endGroup(leader: number | undefined): void {
  try {
    if (leader) process.kill(-leader, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}
