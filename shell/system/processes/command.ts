/** What to run: the description that process forms, `system*`, pipes and command lines all become. */
import type { Position } from "../../runtime/values/place.ts";
import type { Port } from "../../runtime/ports/port.ts";
import type { Procedure } from "../../runtime/values/values.ts";

export interface Command {
  /** Whether it is a capture or a test, whose value the script needs. A dry run starts no other program. */
  readonly forValue?: boolean;
  readonly form: Form;
  readonly timeoutMs?: number;
  /** Where it was written. */
  readonly position?: Position;
  /** What `-x` shows, for a form whose redirections have been made already and so have lost their names. */
  readonly describe?: () => string;
}

export type Form = Program | SchemeStage | Pipeline | Scope;

export interface Program {
  readonly kind: "program";
  readonly argv: readonly string[];
  readonly remote?: Remote;
  /** The file to run, if it is not to be found by the first word. */
  readonly file?: string;
}

/** Extra facts about a program that is the `ssh` of an `on-host` form. */
export interface Remote {
  /** The host and the form, for reports: the script that is really sent is hard to read. */
  readonly description: string;
  /**
   * Takes the `ok` codes of the enclosing scopes, on which the remote script depends. Returns the words to run,
   * and the exit codes of ssh that count as success.
   */
  accepting(ok: Scope["ok"]): { readonly argv: readonly string[]; readonly ok: Scope["ok"] };
}

/** The code with which a shell reports that its command died of SIGPIPE. */
export const KILLED_BY_SIGPIPE = 141;

/** Runs in a forked copy of this process. */
export interface SchemeStage {
  readonly kind: "scheme";
  readonly thunk: Procedure;
  /** What reports call it, if not `begin`. */
  readonly argv?: readonly string[];
}

export interface Pipeline {
  readonly kind: "pipeline";
  readonly stages: readonly Form[];
  /** The pipes between each stage and the next. */
  readonly connections: readonly Connection[];
}

export interface Connection {
  readonly from: readonly number[];
  readonly to: number;
}

/** The surroundings of a form. The directory applies first, and then the redirections, from left to right. */
export interface Scope {
  readonly kind: "scope";
  readonly form: Form;
  readonly redirections: readonly Redirection[];
  readonly directory?: string;
  /** Changes to the environment; `undefined` removes a variable. */
  readonly environment?: ReadonlyMap<string, string | undefined>;
  /** The exit codes that count as success. */
  readonly ok?: readonly number[];
  readonly watch?: Watch;
}

/** What is done with a form's standard output and standard error as they come. */
export interface Watch {
  /** Whether they are shown even if they are also captured, redirected or given to a procedure. */
  readonly tee: boolean;
  /** What goes before each line that is shown. */
  readonly prefix: string | undefined;
  readonly onStdout: Procedure | undefined;
  readonly onStderr: Procedure | undefined;
}

export type FileMode = "<" | ">" | ">>";

export type Redirection =
  | { readonly kind: "file"; readonly fd: number; readonly mode: FileMode; readonly path: string }
  | { readonly kind: "data"; readonly fd: number; readonly bytes: Uint8Array }
  /** `from` is one of the form's own descriptors, as earlier redirections have left it. */
  | { readonly kind: "copy"; readonly fd: number; readonly from: number }
  /** `from` is one of the shell's descriptors. */
  | { readonly kind: "descriptor"; readonly fd: number; readonly from: number }
  | { readonly kind: "port"; readonly fd: number; readonly port: Port }
  | { readonly kind: "close"; readonly fd: number }
  | { readonly kind: "stdports" };

export const OUTPUT_TO_INPUT: readonly Connection[] = [{ from: [1], to: 0 }];

export function programCommand(argv: readonly string[]): Command {
  return { form: { kind: "program", argv } };
}

/** `command`, with `redirections` made before its own. */
export function redirected(command: Command, redirections: readonly Redirection[]): Command {
  return { ...command, form: { kind: "scope", form: command.form, redirections } };
}

/** Whether any stage is a program, and not Scheme code. */
export function runsProgram(form: Form): boolean {
  if (form.kind === "scope") return runsProgram(form.form);
  return form.kind === "pipeline" ? form.stages.some(runsProgram) : form.kind === "program";
}

export function isPlainPipeline({ connections }: Pipeline): boolean {
  return connections.length === 1 && connections[0].to === 0 && connections[0].from.join() === "1";
}

export interface StartFailure {
  readonly errno: number;
  readonly code: number;
  readonly message: string;
}

/**
 * Turns a redirection to /dev/stdout or the like into a copy of the stage's own descriptor. Opening the name would
 * reach the shell's descriptor, and could truncate a log file that it points to.
 */
export function resolveDeviceName(redirection: Redirection): Redirection {
  if (redirection.kind !== "file") return redirection;
  const name = /^\/dev\/(?:std(in|out|err)|fd\/(\d{1,9}))$/.exec(redirection.path);
  if (name === null) return redirection;
  return {
    kind: "copy",
    fd: redirection.fd,
    from: name[1] ? ["in", "out", "err"].indexOf(name[1]) : Number(name[2]),
  };
}
