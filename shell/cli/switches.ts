/** The switches. `--help` is made from this table. */
import type * as Bundle from "../executable/bundle.ts";
import type * as Check from "../tools/check/command.ts";
import type * as ProfileFile from "../tools/profiler/report-file.ts";
import type * as ReportFile from "../tools/coverage/report-file.ts";
import type * as Debugger from "../tools/debugger/start.ts";
import type * as Format from "../tools/format/command.ts";
import type * as LanguageServer from "../tools/language-server/server.ts";
import type * as About from "./about.ts";
import { runCode } from "./code.ts";
import { CRON_SWITCHES } from "./cron-switches.ts";
import { helpText } from "./help.ts";
import { Plan, type Switch } from "./plan.ts";
import { SCSH_SWITCHES, useScsh } from "./scsh-switches.ts";
import { applyShSwitches, isShSwitch } from "./sh-switches.ts";
import { evaluate, loadFile } from "../loader/load.ts";
import { readDatum } from "../reader/reader.ts";
import { call, callForValues } from "../runtime/control/machine.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { arrayToList, list, listToArray, stringList } from "../runtime/values/lists.ts";
import { Str } from "../runtime/values/string.ts";
import { EOF, intern, Sym, type Value } from "../runtime/values/values.ts";
import { dryRunFluid } from "../system/dry-run.ts";
import { terminate } from "../system/exit.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { traceCommands } from "../system/processes/tracing.ts";
import { programArguments } from "../system/program.ts";
import { checkReadable, UsageError } from "../system/usage-error.ts";

const SWITCHES: readonly Switch[] = [
  {
    names: ["-s"],
    argument: "FILE",
    help: "run the script FILE; the words after it are its arguments",
    apply: (plan, file) => plan.setScript(file),
  },
  {
    names: ["-c"],
    argument: "CODE",
    help: "run CODE, Scheme or a command line; the words after it are its arguments",
    apply(plan, code) {
      const text = code === "--" ? (plan.words.shift() ?? code) : code;
      plan.actions.push(() => runCode(text, plan));
      plan.complete = true;
      plan.interactive = false;
    },
  },
  {
    names: ["--"],
    help: "start the prompt; the words after it are its arguments",
    apply: (plan) => (plan.complete = true),
  },
  {
    names: ["-l"],
    argument: "FILE",
    help: "load FILE first",
    apply(plan, file) {
      checkReadable(file);
      plan.actions.push(() => loadFile(file));
    },
  },
  {
    names: ["-e"],
    argument: "PROCEDURE",
    help: "lastly, call PROCEDURE on the list (command-line)",
    apply(plan, text) {
      plan.entryPoint = () => callForValues(evaluate(entryPoint(text)), [programArguments.get()]);
    },
  },
  {
    names: ["-ds"],
    help: "load the script at this point among the switches",
    apply: (plan) => plan.placeScript("-ds"),
  },
  {
    names: ["-L"],
    argument: "FOLDER",
    help: "look for modules in FOLDER first",
    apply(plan, folder) {
      if (plan.loadPath.push(folder) === 1) plan.setUp.push(() => putFirst("%load-path", plan.loadPath));
    },
  },
  {
    names: ["-x"],
    help: "show each command on standard error before it runs; before .EXT, look for modules in *.EXT too",
    apply(plan) {
      if (!/^\.[^/]+$/.test(plan.words[0] ?? "")) return traceCommands();
      if (plan.extensions.push(plan.words.shift()!) === 1)
        plan.setUp.push(() => putFirst("%load-extensions", plan.extensions));
    },
  },
  {
    names: ["--dry-run"],
    help: "show the commands that are run for their effect, and the changes to files, and make none",
    apply: () => dryRunFluid().set(true),
  },
  {
    names: ["--check"],
    help: "report the mistakes in the files that follow, and run none",
    apply: (plan) =>
      takeFiles(plan, "--check", (files) =>
        (require("../tools/check/command.ts") as typeof Check).checkFiles(files, plan.json),
      ),
  },
  {
    names: ["--json"],
    help: "have --check, --cron, --cron-check or --cron-status write JSON",
    apply: (plan) => (plan.json = true),
  },
  {
    names: ["--format"],
    help: "indent the files that follow, or standard input",
    apply: (plan) =>
      takeFiles(
        plan,
        "--format",
        (files) => (require("../tools/format/command.ts") as typeof Format).formatFiles(files, plan.diff),
        true,
      ),
  },
  {
    names: ["--diff"],
    help: "have --format change nothing, show what it would change, and fail if there is any",
    apply: (plan) => (plan.diff = true),
  },
  {
    names: ["--lsp"],
    help: "be a language server, on standard input and output",
    apply: (plan) =>
      takeFiles(
        plan,
        "--lsp",
        (files) => {
          if (files.length > 0) throw new UsageError("the --lsp switch takes no file");
          return (require("../tools/language-server/server.ts") as typeof LanguageServer).serve();
        },
        true,
      ),
  },
  { names: ["--stdio"], help: "accepted after --lsp, since some editors add it", apply() {} },
  {
    names: ["--debugger"],
    help: "run the script in the debugger, which stops before its first form",
    apply: (plan) =>
      plan.setUp.push(() => {
        if (plan.interactive) throw new UsageError("the --debugger switch needs a script");
        (require("../tools/debugger/start.ts") as typeof Debugger).startDebugger();
      }),
  },
  {
    names: ["--listen"],
    argument: "PATH",
    optional: true,
    help: "serve a REPL on a Unix socket or, if PATH is a number, on that port of loopback",
    apply: (plan, where) =>
      plan.setUp.push(() => call(libraryValue("system repl server", "listen-for-switch"), new Str(where))),
  },
  {
    names: ["--test"],
    help: "run the tests in the files and folders that follow",
    apply: (plan) =>
      takeFiles(
        plan,
        "--test",
        (paths) =>
          call(
            libraryValue("limpet testing command", "run-test-files"),
            stringList(paths),
            plan.tap,
          ) as number,
      ),
  },
  { names: ["--tap"], help: "have --test print TAP", apply: (plan) => (plan.tap = true) },
  {
    names: ["--coverage"],
    argument: "FILE",
    help: "write to FILE, as LCOV, how often each line ran",
    apply: (plan, file) =>
      plan.setUp.unshift(() =>
        (require("../tools/coverage/report-file.ts") as typeof ReportFile).reportCoverageTo(file),
      ),
  },
  {
    names: ["--profile"],
    argument: "FILE",
    help: "write to FILE where the processor time went",
    apply: (plan, file) =>
      plan.setUp.push(() =>
        (require("../tools/profiler/report-file.ts") as typeof ProfileFile).reportProfileTo(file),
      ),
  },
  ...CRON_SWITCHES,
  {
    names: ["--use-srfi"],
    argument: "N,...",
    help: "import these SRFIs",
    apply(plan, numbers) {
      if (!/^\d+(,\d+)*$/.test(numbers))
        throw new UsageError(`--use-srfi takes numbers, as in 1,13: ${numbers}`);
      const modules = numbers.split(",").map((n) => list(intern("srfi"), intern(`srfi-${Number(n)}`)));
      plan.actions.push(() => evaluate(arrayToList([intern("use-modules"), ...modules])));
    },
  },
  {
    names: ["--r6rs"],
    help: "read and find libraries as R6RS has it",
    apply: (plan) => plan.actions.push(() => call(libraryValue("guile", "install-r6rs!"))),
  },
  {
    names: ["--r7rs"],
    help: "read and find libraries as R7RS has it",
    apply: (plan) => plan.actions.push(() => call(libraryValue("guile", "install-r7rs!"))),
  },
  {
    names: ["--sh"],
    help: "run sh and bash scripts; the words after it are as for bash",
    apply: (plan) => plan.useSh(),
  },
  { names: ["--scsh"], help: "give scsh's meanings to names, and take its switches too", apply: useScsh },
  {
    names: ["--login"],
    help: "be a login shell, as with -l and no FILE",
    apply: (plan) => (plan.login = true),
  },
  {
    names: ["-i"],
    help: "load the init file even with -c or a script",
    apply: (plan) => (plan.wantsInitFile = true),
  },
  {
    names: ["-q"],
    help: "do not load the user's start-up files",
    apply: (plan) => (plan.loadsInitFile = false),
  },
  {
    names: ["--bundle"],
    argument: "SCRIPT",
    help: "followed by -o FILE, make FILE a stand-alone executable of SCRIPT",
    apply(plan, script) {
      if (plan.actions.length > 0 || plan.entryPoint !== undefined || plan.scsh)
        throw new UsageError("the switches of a bundled program come after --bundle SCRIPT");
      plan.actions.push(() =>
        (require("../executable/bundle.ts") as typeof Bundle).bundle(script, plan.words, (switches) => {
          const { setUp, actions } = planFromSwitches(script, switches);
          for (const step of [...setUp, ...actions]) step();
        }),
      );
      plan.complete = true;
      plan.interactive = false;
    },
  },
  {
    names: ["--language"],
    argument: "scheme",
    help: "the only language there is",
    apply(_plan, language) {
      if (language !== "scheme") throw new UsageError(`unknown language: ${language}`);
    },
  },
  { names: ["-C"], argument: "FOLDER", help: "accepted for Guile's sake, and ignored", apply() {} },
  {
    names: ["--debug", "--no-debug", "--auto-compile", "--no-auto-compile", "--fresh-auto-compile"],
    help: "likewise",
    apply() {},
  },
  {
    names: ["-h", "--help"],
    help: "print this help",
    apply: () => printAndExit(helpText(SWITCHES, SCSH_SWITCHES)),
  },
  {
    names: ["-v", "--version"],
    help: "print the version; with --verbose after it, also Node's, and the state of each patch to V8",
    apply: (plan) => printAndExit(about().versionText(plan.words[0] === "--verbose")),
  },
  {
    names: ["--licenses"],
    help: "print the licence notices of the other projects' code that limpet holds",
    apply: () => printAndExit(about().noticesText()),
  },
];

/** Acts on `word`, taking its argument from `plan.words` if need be. */
export function applySwitch(word: string, plan: Plan): void {
  const known = plan.scsh ? [...SWITCHES, ...SCSH_SWITCHES] : SWITCHES;
  if (isShSwitch(word, plan.words[0], known)) {
    applyShSwitches(word, plan);
    if (word.includes("c")) applySwitch("-c", plan);
    return;
  }
  const equals = word.startsWith("--") ? word.indexOf("=") : -1;
  const name = equals < 0 ? word : word.slice(0, equals);
  const found = known.find(({ names }) => names.includes(name));
  if (found === undefined) throw new UsageError(`unrecognized switch ${word} (see limpet --help)`);
  if (found.argument === undefined || (found.optional && equals < 0)) {
    if (equals >= 0) throw new UsageError(`the ${name} switch takes no argument`);
    return found.apply(plan, "");
  }
  const argument = equals < 0 ? plan.words.shift() : word.slice(equals + 1);
  if (argument === undefined) throw new UsageError(`missing argument to the ${name} switch`);
  found.apply(plan, argument);
}

/** Has `command` give the exit status for the words that follow. Switches may stand among them, up to a `--`. */
function takeFiles(plan: Plan, name: string, command: (files: string[]) => number, mayBeNone = false): void {
  const files: string[] = [];
  for (let word; (word = plan.words.shift()) !== undefined && word !== "--";) {
    if (word.startsWith("-") && word !== "-") applySwitch(word, plan);
    else files.push(word);
  }
  const all = files.concat(plan.words.splice(0));
  if (all.length === 0 && !mayBeNone) throw new UsageError(`missing argument to the ${name} switch`);
  if (plan.complete || plan.entryPoint)
    throw new UsageError(`the ${name} switch takes no script or code to run`);
  plan.tool = name;
  plan.entryPoint = () => terminate({ code: command(all) });
  plan.complete = true;
  plan.interactive = false;
}

/** A module's name, alone or followed by a symbol, is short for its `main` or that export. */
function entryPoint(text: string): Value {
  const port = openInputString(text);
  const [first, second] = [readDatum(port), readDatum(port)];
  if (first === EOF) throw new UsageError("missing argument to the -e switch");
  const words = listToArray(first);
  const isModuleName = words?.every((word) => word instanceof Sym && !word.name.startsWith("@"));
  return isModuleName ? list(intern("@"), first, second === EOF ? intern("main") : second) : first;
}

/** Puts `words` in front of the list in the core's variable `name`. */
function putFirst(name: string, words: readonly string[]): void {
  const variable = list(intern("@"), list(intern("guile")), intern(name));
  const extended = arrayToList([intern("cons*"), ...words.map((word) => new Str(word)), variable]);
  evaluate(list(intern("set!"), variable, extended));
}

function about(): typeof About {
  return require("./about.ts") as typeof About;
}

function printAndExit(text: string): never {
  standardPorts[1].writeString(text);
  return terminate({ code: 0 });
}

export function planFromSwitches(name: string, switches: readonly string[]): Plan {
  const plan = new Plan(name, [...switches]);
  for (let word; (word = plan.words.shift()) !== undefined;) applySwitch(word, plan);
  return plan;
}
