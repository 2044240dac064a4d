/** Runs an example, and gives what it did beside what the page shows. */
import { limpet } from "../runner/executables.ts";
import { freePort } from "../runner/free-port.ts";
import { runCase } from "../runner/run.ts";
import { root } from "../runner/selection.ts";
import { RECORDER_FOLDER, recordingValues } from "../runner/shown-values.ts";
import { paste, startShell } from "../terminal/terminal.ts";
import { outsideReferences, WITHHELD_PROGRAMS } from "./confinement.ts";
import { asShown, refuseUncheckedResults } from "./expectations.ts";
import { type Example, filesUsed } from "./parse.ts";

export interface Comparison {
  actual: string;
  shown: string;
}

const quote = (text: string) => `'${text.replaceAll("'", String.raw`'\''`)}'`;

export async function runExample(example: Example): Promise<Comparison> {
  const { actual, shown } = await RUNNERS[example.language](example);
  return { actual: asShown(actual, shown), shown };
}

const RUNNERS: Record<Example["language"], (example: Example) => Promise<Comparison>> = {
  scheme(example) {
    refuseUncheckedResults(example.text);
    const { script, shown } = recordingValues(example.text, '(getenv "EXAMPLE_RESULTS")');
    const start = `printf %s ${quote(script)} > ../example.scm; limpet -L ${quote(RECORDER_FOLDER)} ../example.scm`;
    return runProgram(example, start, shown.map(({ value }) => `${value}\n`).join(""));
  },
  sh: (example) => runProgram(example, `bash -e -o pipefail -c ${quote(example.text)}`),
  js: (example) => runProgram(example, `printf %s ${quote(example.text)} > example.mjs; node example.mjs`),
  console: runConsole,
  prompt: runAtPrompt,
};

async function runProgram(example: Example, start: string, results = ""): Promise<Comparison> {
  const report = (output: string, status: string, values: string) => `${output}\n[${status}]\n${values}`;
  const output = await runInFolder(
    example,
    example.text,
    `export EXAMPLE_RESULTS=$TMPDIR/../results; : > "$EXAMPLE_RESULTS"
     ${start}
     printf '\\0status %s\\0' $?; cat "$EXAMPLE_RESULTS"`,
  );
  const [printed, status, values] = output.split("\0");
  const unchecked = example.output === undefined && status === "status 0";
  return {
    actual: report(unchecked ? "" : printed.trimEnd(), status, values),
    shown: report(example.output?.trimEnd() ?? "", "status 0", results),
  };
}

async function runConsole(example: Example): Promise<Comparison> {
  const entries = example.text.match(/^\$ .*(\n>( .*)?$)*/gm) ?? [];
  const commands = entries.map((entry) => entry.replace(/^[$>] ?/gm, ""));
  // `show` keeps the status, for an `echo $?`.
  const script = [
    `show() { local status=$?; printf '%s\\n' "$1"; return $status; }`,
    ...entries.flatMap((entry, index) => [`show ${quote(entry)}`, commands[index]]),
  ];
  return { actual: await runInFolder(example, commands.join("\n"), script.join("\n")), shown: example.text };
}

/** The standard output and error of `script`, in one. `code` is the part of it that comes from the page. */
async function runInFolder(example: Example, code: string, script: string): Promise<string> {
  const run = `${await preparation(example, code)}\nexec 2>&1\n${script}`;
  const spec = { title: "", place: example.place, holdsOnGuile: false, out: "", status: 0, err: [] };
  const { out, err, status } = await runCase({ ...spec, files: example.files, run }, limpet);
  if (typeof status === "string" || err.includes(SETUP_FAILED)) throw new Error(`${status}\n${err}${out}`);
  return out;
}

const PROMPT = /^([~/]\S*(?: \(.*?\))?(?: \[\d+\])?)[>#](?: |$)/;

/** An entry goes on over the lines below it while it has a parenthesis open. */
async function runAtPrompt(example: Example): Promise<Comparison> {
  const entries: string[] = [];
  let margin = 0;
  for (const line of example.text.split("\n")) {
    const last = entries.at(-1) ?? "";
    if (last.split("(").length > last.split(")").length) {
      entries.push(`${entries.pop()}\n${line.slice(margin)}`);
    } else if (PROMPT.test(line)) {
      margin = PROMPT.exec(line)![0].length;
      entries.push(line.slice(margin));
    }
  }
  const terminal = await startShell({
    program: "bash",
    args: ["-c", `${await preparation(example, entries.join("\n"))}\nlimpet`],
    env: { TZ: "UTC", NO_COLOR: "1" },
    files: Object.fromEntries(example.files),
    columns: 200,
  });
  for (const entry of entries.filter(Boolean)) await terminal.submit(`${paste(entry)}\r`);
  await terminal.atPrompt();
  // Root's prompt ends in "#". The page need not show the last prompt.
  const lines = terminal.lines().map((line) => line.replace(PROMPT, "$1> "));
  return { actual: lines.slice(0, entries.at(-1) === "" ? undefined : -1).join("\n"), shown: example.text };
}

const SETUP_FAILED = "The set-up failed.";

/** Bash commands that make the current folder the example's home, and then run its set-up. */
async function preparation(example: Example, code: string): Promise<string> {
  const { setup, files } = example;
  const used = [...filesUsed(example)].map((name) => files.get(name));
  const outside = outsideReferences([code, setup, ...used].join("\n"));
  if (outside.length > 0) throw new Error(`An example may not reach ${outside.join(" or ")}`);
  const programs = [...files].filter(([, text]) => text.startsWith("#!")).map(([name]) => quote(name));
  return `
    top=\${PWD%/*}
    export HOME=$PWD PORT=${await freePort()} TMPDIR=$top/tmp PATH=$PWD/bin:$top/withheld:$PATH
    mkdir -p "$TMPDIR" "$top/withheld" "$top/node_modules"
    ln -s ${quote(root)} "$top/node_modules/limpet"
    for name in ${WITHHELD_PROGRAMS.join(" ")}; do
      printf '#!/bin/sh\\necho "An example needs a fake %s in ~/bin." >&2; exit 126\\n' $name > "$top/withheld/$name"
    done
    chmod +x "$top"/withheld/* ${programs.join(" ")}
    trap 'echo ${SETUP_FAILED} >&2; kill $(jobs -p) 2> /dev/null' EXIT
    set -e\n${setup}\nset +e
    trap 'kill $(jobs -p) 2> /dev/null' EXIT`;
}
