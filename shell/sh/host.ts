/** What a program that runs the command language may add to it. With none of it, the language is bash's alone. */
import type { Job } from "../system/processes/job.ts";
import type { Source } from "./grammar/source.ts";
import type { SchemeValue } from "./grammar/tree.ts";
import type { Listed } from "./jobs/table.ts";

export interface Host {
  /** Makes `,x`, `,(form)`, `,@xs` and `(begin ...)` Scheme. */
  readonly scheme?: SchemeHost;
  /** Makes `**` match any depth of folders even without `shopt -s globstar`. */
  readonly deepGlobs?: boolean;
  /** Gives a command of the host's, which ranks after functions and before builtins. */
  findCommand?(name: string): HostCommand | undefined;
  /**
   * Called where each line of a sourced file or of a script starts. If the entry there is the host's own,
   * takes it from `source` and gives what runs it.
   */
  readEntry?(source: Source, file: string): (() => number) | undefined;
  /** What `type` says of a name that is no command, after "NAME is ". */
  describeName?(name: string): string | undefined;
  /** Called for a command that was not found, in place of the message. Gives the status, or undefined to decline. */
  commandNotFound?(argv: readonly string[]): number | undefined;
  /** Called by `exit`, in the shell's own process. Gives false to refuse. */
  mayExit?(): boolean;
  /** Called when the shell's own process is about to end, after the EXIT trap. */
  beforeExit?(): void;
  /** Used while `Shell.jobControl` says that this is the shell itself, and no subshell. */
  readonly jobControl?: JobControl;
}

export interface SchemeHost {
  /** Whether `,name` stands for a value. It is asked while the line is parsed. */
  isValue(name: string): boolean;
  /** The words that a value becomes: one, unless it splices. */
  words(value: SchemeValue): string[];
  /** Runs the code of a `(begin ...)`, and gives its status. It is always called in a process of its own. */
  runStage(code: string): number;
}

export interface HostCommand {
  /** What `type` says that it is, after "NAME is ". */
  readonly description: string;
  /** The process's descriptors and environment are the command's while it runs. */
  run(args: readonly string[]): number;
}

export interface JobControl {
  /**
   * Has `start` start a job that is given the terminal, waits until it ends or stops, and takes the terminal back. If it
   * stops, `list` gives its place in the table.
   */
  runInForeground(start: (terminal: number) => Job, list: (job: Job) => Listed): Job;
  /** The same for a job that is listed already, as `fg` does. */
  resumeInForeground(entry: Listed): void;
  /** Gives up the terminal before an `exec`. Gives what takes it again, should that fail. */
  leaveTerminal(): () => void;
}
