/** The workloads of a shell: starting, running programs, and text and files in bulk. Their scripts are in shell/. */
import { execaSync } from "execa";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Workload } from "./compare.ts";
import { guile, warmGuile } from "./guile.ts";
import { makeTree, writeEmptyScripts, writeLog, writeLongScript } from "./inputs.ts";
import { startWebServer } from "./web-server.ts";

const script = (name: string) => resolve("spec/bench/shell", name);

function onLimpet(name: string, ...args: string[]): Workload["command"] {
  return (limpet) => [limpet, script(name), ...args];
}

const carriedNode = resolve("build/dist/bare-node");

/** dist/limpet carries the Node that the build installs; build/limpet runs on the one on the PATH. */
function bareNode(limpet: string): string[] {
  return [limpet.endsWith("dist/limpet") ? carriedNode : "node", "empty.js"];
}

/** A file that was just written lies in the page cache in large pieces, which map sooner and count as more memory. */
function prepareStart(folder: string): void {
  for (const path of [resolve("dist/limpet"), carriedNode].filter((file) => existsSync(file))) {
    execaSync("sync", [path]);
    execaSync("dd", [`if=${path}`, "iflag=nocache", "count=0"]);
  }
  writeEmptyScripts(folder);
}

export const startUp = { against: "bare Node", reference: bareNode, repeat: 9, prepare: prepareStart };

const shortScript: Workload = {
  ...startUp,
  name: "start/short",
  title: "A 50-line script with run, match, regexps and format",
  command: onLimpet("short.scm"),
  outputsDiffer: true,
  limit: 1.35,
};

const longScript: Workload = {
  ...startUp,
  name: "start/long",
  title: "A 1,000-line script that does little",
  command: (limpet) => [limpet, "long.scm"],
  limit: 2,
  prepare: (folder) => {
    prepareStart(folder);
    writeLongScript(folder, readFileSync(script("long-part.scm"), "utf8"));
  },
};

function withoutCache(workload: Workload): Workload {
  return {
    ...workload,
    name: `${workload.name}-uncached`,
    title: "The same without the cache",
    command: (limpet) => ["env", "LIMPET_NO_CACHE=1", ...workload.command(limpet)],
    limit: undefined,
  };
}

function spawning(count: number, limit: number): Workload {
  return {
    name: `spawn/${count}`,
    title: `${count.toLocaleString("en")} runs of /bin/true`,
    command: onLimpet("spawn.scm", `${count}`, "0"),
    against: "bash",
    reference: () => ["bash", "-c", `for ((i = 0; i < ${count}; i++)); do /bin/true; done`],
    limit,
  };
}

/** The same script on both. Guile's cache is filled by a run on `small`. */
function besideGuile(name: string, input: string, small: string, prepare?: (folder: string) => void) {
  return {
    command: onLimpet(name, input),
    against: "Guile",
    reference: () => guile(script(name), input),
    prepare: (folder: string) => {
      prepare?.(folder);
      warmGuile(folder, script(name), small);
    },
  };
}

const streaming = {
  command: onLimpet("sum-fields.scm", "2500000.log"),
  against: "250,000 lines",
  reference: onLimpet("sum-fields.scm", "250000.log"),
  outputsDiffer: true,
  prepare: (folder: string) => [250_000, 2_500_000].forEach((lines) => writeLog(folder, lines)),
};

export const shellWorkloads: readonly Workload[] = [
  { ...startUp, name: "start/empty", title: "An empty script", command: (l) => [l, "empty.scm"], limit: 1.1 },
  ...[shortScript, longScript].flatMap((workload) => [workload, withoutCache(workload)]),
  {
    ...startUp,
    name: "start/memory",
    title: "Peak memory of an empty script",
    command: (limpet) => [limpet, "empty.scm"],
    gauge: "memory",
    repeat: 1,
    difference: true,
    limit: 15,
  },
  spawning(500, 1),
  spawning(2000, 0.75),
  {
    name: "spawn/heap",
    title: "The same with 1 GB of live data, the runs alone",
    command: onLimpet("spawn.scm", "2000", "1024"),
    against: "no data",
    reference: onLimpet("spawn.scm", "2000", "0"),
    gauge: "reported",
    // No slower, to within the noise of the measurement.
    limit: 1.1,
  },
  {
    name: "spawn/fork",
    title: "200 pipelines with a Scheme stage",
    command: onLimpet("fork.scm", "200"),
    against: "bash",
    reference: () => ["bash", "-c", "for ((i = 0; i < 200; i++)); do echo $i | cat; done"],
  },
  {
    name: "pipeline",
    title: "1 GB through a pipeline of three programs",
    command: onLimpet("pipeline.scm"),
    against: "bash",
    reference: () => ["bash", "-c", "head -c 1G /dev/zero | tr '\\0' x | wc -c"],
    limit: 1.05,
  },
  {
    name: "text/fields",
    title: "Split 500,000 log lines and sum by key",
    ...besideGuile("sum-fields.scm", "500000.log", "/dev/null", (folder) => writeLog(folder, 500_000)),
    limit: 0.5,
  },
  {
    name: "text/regexp",
    title: "Match a regexp with groups on each line",
    command: onLimpet("match-lines.scm", "500000.log"),
    against: "gawk",
    reference: () => ["gawk", "-f", script("match-lines.awk"), "500000.log"],
    limit: 1,
    prepare: (folder) => writeLog(folder, 500_000),
  },
  {
    name: "text/write",
    title: "Write a million lines",
    ...besideGuile("write-lines.scm", "1000000", "1"),
    limit: 0.7,
  },
  {
    name: "files/walk",
    title: "Walk a tree of 100,000 files",
    ...besideGuile("walk.scm", "tree", "tree/project-0/part-0", makeTree),
    limit: 0.7,
  },
  {
    name: "http",
    title: "200 requests to a local server",
    command: onLimpet("fetch.scm"),
    against: "Python's urllib",
    reference: () => ["python3", script("fetch.py")],
    limit: 1,
    prepare: startWebServer,
  },
  { ...streaming, name: "stream/time", title: "Streaming ten times the input: time", limit: 10 },
  {
    ...streaming,
    name: "stream/memory",
    title: "Streaming ten times the input: memory",
    gauge: "memory",
    limit: 1.1,
  },
];
