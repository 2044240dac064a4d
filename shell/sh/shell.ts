/** The state of a shell. `createShell` in create.ts makes one. */
import { EPIPE, Errno, isErrno, strerror } from "../../posix/errno.ts";
import { getpid } from "../../posix/processes.ts";
import { unflushed } from "../runtime/ports/output-buffer.ts";
import type { Integer } from "./arithmetic/integers.ts";
import type { ShellError } from "./errors.ts";
import type { Dialect } from "./grammar/dialect.ts";
import type { Command, Part } from "./grammar/tree.ts";
import type { Host, JobControl } from "./host.ts";
import { JobTable } from "./jobs/table.ts";
import { breakPipe, type Capture, discardPipeSignal } from "./state/channels.ts";
import { Descriptors } from "./state/descriptors.ts";
import { Journal, JournaledMap } from "./state/journal.ts";
import { defaultOptions, type OptionName } from "./state/options.ts";
import { Variables } from "./state/variables.ts";
import { flushOutput } from "../system/files/standard-ports.ts";
import { masked } from "../runtime/printer/masking.ts";

/** A compiled command. It gives its status. */
export type Run = () => number;

/** The ways up into the evaluator, for the layers beneath it: a variable may hold an expression, and a word a command. */
export interface Evaluator {
  arithmetic(text: string): Integer;
  /** Expands a subscript that has come as text, as in `unset 'a[$key]'`. */
  subscript(text: string): string;
  /** Expands a text as the body of a here-document is. */
  document(text: string): string;
  compile(command: Command): Run;
  processSubstitution(part: Part & { kind: "process" }): () => string;
  /** Runs a text as `eval` does. */
  runText(text: string, line?: number): number;
}

export interface Builtin {
  readonly name: string;
  /** Its arguments, as `help` and a usage error show them. */
  readonly usage: string;
  readonly help: string;
  /** One of POSIX's special builtins, which matters only under `set -o posix`. */
  readonly special?: boolean;
  /** It may throw a `ShellError` or an `Errno`. Giving nothing is success. */
  run(shell: Shell, args: readonly string[]): number | void;
}

export interface ShellFunction {
  readonly name: string;
  readonly body: Command;
  readonly file: string;
  readonly line: number;
  readonly run: Run;
  /** EXPORTED, READONLY and TRACED. */
  readonly flags: number;
}

/** A call of a function, or a file that is being sourced. */
export interface Frame {
  readonly name: string;
  readonly isFunction: boolean;
  /** The file that holds the code. */
  readonly file: string;
  /** What the caller had, to be put back. A file that was sourced without arguments shares the caller's. */
  readonly line: number;
  readonly callerFile: string;
  readonly args: readonly string[] | undefined;
  readonly loops: number;
  readonly traps: readonly [condition: number, action: string][] | undefined;
}

/** An item of `name=(...)`, expanded. */
export interface ArrayEntry {
  readonly key?: string;
  readonly appends?: boolean;
  readonly value: string;
}

/** What `complete` records for a command. `values` holds the arguments of -F, -W and the rest, by letter. */
export interface Completion {
  readonly actions: readonly string[];
  readonly options: readonly string[];
  readonly values: Readonly<Record<string, string | undefined>>;
}

/** A subshell that was started without a fork. */
export interface Subshell {
  /** Whether it has come to need a process of its own, and this is that process. */
  forked: boolean;
  /** When it first looped or waited, if the shell has a trap on a signal. See `forkIfLasting`. */
  busySince?: number;
  /** Puts the shell back as it was before. */
  readonly undo: () => void;
}

/** No text of a script holds this character. */
export const ARRAY_MARK = "\0";

export const NO_JUMP = 0;
export const BREAK = 1;
export const CONTINUE = 2;
export const RETURN = 3;

/** The conditions of `trap` that are no signals. */
export const EXIT_TRAP = 0;
export const DEBUG_TRAP = 65;
export const ERR_TRAP = 66;
export const RETURN_TRAP = 67;

export class Shell {
  readonly journal = new Journal();
  readonly variables = new Variables(this.journal);
  readonly ifs = this.variables.cell("IFS");
  readonly nestingLimit = this.variables.cell("FUNCNEST");
  readonly descriptors = new Descriptors(this.journal);
  readonly options = defaultOptions();
  readonly functions = new JournaledMap<string, ShellFunction>(this.journal);
  readonly builtins = new JournaledMap<string, Builtin>(this.journal);
  readonly disabledBuiltins = new JournaledMap<string, Builtin>(this.journal);
  readonly aliases = new JournaledMap<string, string>(this.journal);
  readonly completions = new JournaledMap<string, Completion>(this.journal);
  /** Where programs were found, and the PATH that they were found by. */
  readonly hashed = new JournaledMap<string, { readonly path: string; hits: number }>(this.journal);
  hashedPath: string | undefined = undefined;
  readonly jobs = new JobTable();
  /** What the process's environment holds, as far as the shell knows. */
  readonly published = new Map<string, string>();
  readonly unpublishedFunctions = new Set<string>();

  /** `$0`, and `$1` onwards. The list is replaced, and never changed. */
  name = "limpet";
  args: readonly string[] = [];
  /** `$?`, and PIPESTATUS. */
  status = 0;
  pipeStatus: number | readonly number[] = [];
  /** `$$`, `$!` and `$_`. */
  readonly pid = getpid();
  lastBackground: number | undefined = undefined;
  lastArgument = "";
  /** The status of the last substitution in the command being expanded. */
  substitutionStatus = 0;
  /** The folder by the name that led to it, and those that `pushd` has left, the latest first. */
  directory = "";
  directoryStack: readonly string[] = [];

  /** Whether errors that end a script only end the line, and messages leave out the line's number. */
  interactive = false;
  /** The same for errors alone, while a file is read that must not keep a person from logging in. */
  startingUp = false;
  /** The file in which a line with a syntax error is reported and passed over. */
  skipsBadLinesOf: string | undefined;
  /** While this is set, a message that is in it is not given again, and any other is added. */
  saidOnce: Set<string> | undefined = undefined;
  /** The options of the completion that is running, which `compopt` may change. */
  completing: Set<string> | undefined = undefined;
  /** How many texts have been abandoned at a syntax error. */
  syntaxErrors = 0;
  /** Where the commands come from, for `$-`: "c" for `-c`, "s" for standard input, or "" for a script. */
  input: "c" | "s" | "" = "";
  /** The running command, and where it is. */
  command: Command | undefined = undefined;
  line = 0;
  file = "";
  readonly frames: Frame[] = [];

  /** A `break`, `continue` or `return` that is on its way out, and how many more loops it is to leave. */
  jump = NO_JUMP;
  jumpLoops = 0;
  loops = 0;
  /** How many conditions, `&&`, `||` and `!` are testing what runs now, and so keep `set -e` from acting on it. */
  tested = 0;
  /** How deep calls of functions, `eval` and `source` are nested. */
  depth = 0;
  /** How many `eval`s and substitutions the command is in. `set -x` shows it. */
  traceDepth = 0;

  /** The commands of `trap`, by signal or condition. */
  readonly traps = new JournaledMap<number, string>(this.journal);
  /** The traps that a subshell shows and does not run: its parent's, until it sets one of its own. */
  parentTraps: ReadonlyMap<number, string> | undefined = undefined;
  /** The signals whose traps have yet to run, each with whether the terminal sent it. */
  readonly caught = new Map<number, boolean>();
  /** The traps that are running, and how the innermost found the shell. */
  readonly runningTraps = new Set<number>();
  beforeTrap: { readonly status: number | undefined; readonly command: Command | undefined } | undefined =
    undefined;
  /** Whether `set -x` or a DEBUG trap may want to hear of each command. */
  watched = false;

  /** BASH_SUBSHELL. */
  subshellDepth = 0;
  /** The innermost last. */
  readonly subshells: Subshell[] = [];
  readonly captures: Capture[] = [];
  /** Whether the commands are inside `$(...)` or `<(...)`, and so are run even in a dry run. */
  forValue = false;
  /** The command after which this process has nothing left to do, so that it may become that program. */
  finalCommand: Command | undefined = undefined;
  /** The arrays among the arguments of `declare` and its kin, each of which has `ARRAY_MARK` and an index for its value. */
  arrayArguments: readonly (readonly ArrayEntry[])[] = [];
  /** Set by an `exec` without a command, to have its redirections last. */
  keepsRedirections = false;

  readonly evaluator: Evaluator;
  readonly dialect: Dialect;

  constructor(
    readonly host: Host,
    evaluatorFor: (shell: Shell) => Evaluator,
  ) {
    const { scheme } = host;
    this.evaluator = evaluatorFor(this);
    this.dialect = {
      alias: (name) => (this.options.expand_aliases ? this.aliases.get(name) : undefined),
      extendedPatterns: () => this.options.extglob,
      isPosix: () => this.options.posix,
      isSchemeValue: scheme && ((name) => scheme.isValue(name)),
    };
  }

  get jobControl(): JobControl | undefined {
    return this.subshellDepth === 0 ? this.host.jobControl : undefined;
  }

  setOption(name: OptionName, on: boolean): void {
    const before = this.options[name];
    if (before === on) return;
    this.journal.record(() => (this.options[name] = before));
    this.options[name] = on;
    if (name === "xtrace") this.watched = true;
  }

  /** Writes to the script's standard output. */
  print(text: string | Uint8Array): void {
    this.write(1, text);
  }

  /** Writes to the script's standard error, if that can be done. */
  /** For what the shell itself has to say, in which no secret may show. */
  printError(text: string): void {
    try {
      this.write(2, masked(text));
    } catch (thrown) {
      if (!(thrown instanceof Errno)) throw thrown;
    }
  }

  /** Says what went wrong, and where. */
  warn(message: string): void {
    if (this.saidOnce?.has(message)) return;
    this.saidOnce?.add(message);
    const place = this.file === "" ? "limpet" : `${this.file}: line ${this.line}`;
    this.printError(`${place}: ${message}\n`);
  }

  /** Tells of a failure, and gives its status. */
  report(error: ShellError | Errno, who?: string): number {
    const prefix = who === undefined ? "" : `${who}: `;
    if (error instanceof Errno)
      this.warn(`${prefix}${error.path === undefined ? "" : `${error.path}: `}${strerror(error.errno)}`);
    else if (error.message !== "") this.warn(prefix + error.message);
    return error instanceof Errno ? 1 : error.status;
  }

  private write(fd: 1 | 2, text: string | Uint8Array): void {
    if (unflushed.size > 0) flushOutput();
    try {
      this.descriptors.output(fd).write(text);
    } catch (thrown) {
      if (isErrno(thrown, EPIPE) && this.descriptors.output(fd).forgives(text.length))
        return discardPipeSignal();
      if (isErrno(thrown, EPIPE)) breakPipe(this.journal.active);
      throw thrown instanceof Errno ? new Errno(thrown.errno, "write error") : thrown;
    }
  }
}
