/** The variables that a shell starts with, and those that it computes. */
import { CLOCK_REALTIME, clockTime } from "../../posix/clocks.ts";
import { lookUp } from "../../posix/databases.ts";
import { close, O_CLOEXEC, O_RDONLY, open, read } from "../../posix/descriptors.ts";
import { fileType, S_IFDIR, tryStat } from "../../posix/files.ts";
import { getgroups, getId, uname } from "../../posix/identity.ts";
import { getpid, getppid } from "../../posix/processes.ts";
import { printCommand } from "./grammar/printing.ts";
import { needOwnProcess } from "./processes/subshells.ts";
import type { Frame, Shell } from "./shell.ts";
import { AssociativeArray, IndexedArray } from "./state/arrays.ts";
import { type OptionName, SET_OPTION_NAMES, SHOPT_OPTIONS } from "./state/options.ts";
import {
  ASSOCIATIVE,
  type Computation,
  COMPUTED,
  EXPORTED,
  INDEXED,
  INTEGER,
  READONLY,
  type Stored,
} from "./state/variables.ts";

/** The version of bash whose language this is. Scripts test it before they use a feature. */
const VERSION = ["5", "2", "0", "1", "release"];
const USUAL_PATH = "/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin";

/** Call it after the environment has been absorbed. */
export function defineSpecialVariables(shell: Shell): void {
  const { variables } = shell;
  const set = (name: string, value: Stored, flags = 0) => {
    const variable = variables.cell(name).global;
    variables.setFlags(variable, (variable.flags & EXPORTED) | flags);
    variable.value = value;
    return variable;
  };
  const inherited = (name: string) => shell.published.get(name);
  const byDefault = (name: string, value: string) => set(name, inherited(name) ?? value);
  const compute = (name: string, flags: number, get: Computation["get"], more?: Omit<Computation, "get">) =>
    (set(name, undefined, flags | COMPUTED).computation = { get, ...more });

  const [, host, , , machine] = uname();
  const system = `${machine}-${machine === "x86_64" ? "pc" : "unknown"}-linux-gnu`;
  set("IFS", " \t\n");
  set("OPTIND", "1", INTEGER);
  set("OPTERR", "1");
  set("PS4", (getId("euid") === 0 ? undefined : inherited("PS4")) ?? "+ ");
  set("PPID", getppid(), INTEGER | READONLY);
  set("UID", getId("uid"), INTEGER | READONLY);
  set("EUID", getId("euid"), INTEGER | READONLY);
  set("SHLVL", Math.max(0, (Number(inherited("SHLVL")) || 0) + 1), EXPORTED);
  set("BASH_VERSION", `${VERSION.slice(0, 3).join(".")}(${VERSION[3]})-${VERSION[4]}`);
  set("BASH_VERSINFO", new IndexedArray([...VERSION, system]), INDEXED | READONLY);
  const old = inherited("OLDPWD");
  set("OLDPWD", old !== undefined && fileType(tryStat(old)) === S_IFDIR ? old : undefined, EXPORTED);
  byDefault("PATH", USUAL_PATH);
  if (inherited("SHELL") === undefined) set("SHELL", lookUp("user", getId("uid"))?.[6] || "/bin/sh");
  byDefault("HOSTNAME", host);
  byDefault("HOSTTYPE", machine);
  byDefault("MACHTYPE", system);
  byDefault("OSTYPE", "linux-gnu");

  const list = (items: readonly (string | number)[]) => new IndexedArray(items.map(String));
  const calls = (field: (frame: Frame) => string | number, outermost: string) =>
    list([...shell.frames.map(field).reverse(), ...(shell.input === "" ? [outermost] : [])]);
  const optionsOn = (names: readonly OptionName[]) => names.filter((name) => shell.options[name]).join(":");
  let started = clockTime(CLOCK_REALTIME)[0];

  compute("_", 0, () => shell.lastArgument.replace(/\+?=\0\d+$/, ""));
  variables.cell("_").global.flags &= ~EXPORTED;
  compute("LINENO", 0, () => shell.line);
  compute("PIPESTATUS", INDEXED, () => list([shell.pipeStatus].flat()));
  compute("FUNCNAME", INDEXED, () =>
    shell.frames.some(({ isFunction }) => isFunction) ? calls(({ name }) => name, "main") : undefined,
  );
  compute("BASH_SOURCE", INDEXED, () => calls(({ file }) => file, shell.frames[0]?.callerFile ?? shell.file));
  compute("BASH_LINENO", INDEXED, () => calls(({ line }) => line, "0"));
  compute("BASH_SUBSHELL", 0, () => shell.subshellDepth);
  compute("BASH_COMMAND", 0, () => {
    const command = shell.beforeTrap?.command ?? shell.command;
    return command && printCommand(command);
  });
  compute("BASH_ARGV0", 0, () => shell.name, {
    set(name) {
      needOwnProcess(shell);
      shell.name = name;
    },
  });
  compute("BASHPID", INTEGER, () => (needOwnProcess(shell), getpid()));
  compute("SHELLOPTS", READONLY, () => optionsOn(SET_OPTION_NAMES));
  compute("BASHOPTS", READONLY, () => optionsOn(SHOPT_OPTIONS));
  compute("DIRSTACK", INDEXED, () => list([shell.directory, ...shell.directoryStack]), {
    setElement(index, path) {
      needOwnProcess(shell);
      shell.directoryStack = shell.directoryStack.map((old, i) => (i + 1 === index ? path : old));
    },
  });
  compute("GROUPS", INDEXED, () => list([...new Set([getId("gid"), ...getgroups()])]));
  compute("BASH_ALIASES", ASSOCIATIVE, () => new AssociativeArray(new Map(shell.aliases)), {
    setElement: (name, text) => shell.aliases.set(`${name}`, text),
  });
  compute(
    "BASH_CMDS",
    ASSOCIATIVE,
    () => new AssociativeArray(new Map(Array.from(shell.hashed, ([name, { path }]) => [name, path]))),
    {
      setElement: (name, path) => shell.hashed.set(`${name}`, { path, hits: 0 }),
    },
  );
  compute("EPOCHSECONDS", 0, () => clockTime(CLOCK_REALTIME)[0]);
  compute("EPOCHREALTIME", 0, () => {
    const [seconds, nanoseconds] = clockTime(CLOCK_REALTIME);
    return `${seconds}.${`${nanoseconds}`.padStart(9, "0").slice(0, 6)}`;
  });
  compute("SECONDS", INTEGER, () => clockTime(CLOCK_REALTIME)[0] - started, {
    set(seconds) {
      const before = started;
      shell.journal.record(() => (started = before));
      started = clockTime(CLOCK_REALTIME)[0] - Number(seconds);
    },
  });
  const random = randomNumbers(shell);
  compute("RANDOM", INTEGER, random.get, random);
  compute("SRANDOM", INTEGER, secureRandom);
}

/** Park and Miller's minimal generator. Each subshell goes its own way from a new seed. */
function randomNumbers(shell: Shell): Computation {
  let state = { seed: 0, depth: -1 };
  const reseed = (seed: number) => {
    const before = state;
    shell.journal.record(() => (state = before));
    state = { seed, depth: shell.subshellDepth };
  };
  return {
    get() {
      if (state.depth !== shell.subshellDepth) reseed(secureRandom());
      state.seed = ((state.seed || 123459876) * 16807) % 0x7fffffff;
      return ((state.seed >> 16) ^ state.seed) & 0x7fff;
    },
    set: (seed) => reseed(Number(BigInt.asUintN(32, BigInt(seed)))),
  };
}

function secureRandom(): number {
  const bytes = Buffer.alloc(4);
  const fd = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
  read(fd, bytes);
  close(fd);
  return bytes.readUInt32LE();
}
