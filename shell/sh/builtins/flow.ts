/** The builtins that decide what runs next. */
import { tryStat, fileType, S_IFDIR } from "../../../posix/files.ts";
import { and, decimalInteger } from "../arithmetic/integers.ts";
import { FatalError, LineError, ShellError, UsageError } from "../errors.ts";
import { runText, sourceFile } from "../execution/running.ts";
import { candidates } from "../processes/programs.ts";
import { exitShell } from "../processes/traps.ts";
import { BREAK, type Builtin, CONTINUE, RETURN, type Shell } from "../shell.ts";
import { parseOptions, withoutDashes } from "./arguments.ts";

/** The one operand of `exit` and its kin. Gives undefined, having said so, if it is no number. */
function numericOperand(shell: Shell, who: string, args: readonly string[], otherwise: number) {
  const [text, extra] = withoutDashes(args);
  const number = text === undefined ? otherwise : decimalInteger(text);
  if (number === undefined) shell.warn(`${who}: ${text}: numeric argument required`);
  else if (extra !== undefined) throw new LineError(`${who}: too many arguments`);
  return number;
}

function statusOperand(shell: Shell, who: string, args: readonly string[], otherwise: number): number {
  return Number(and(numericOperand(shell, who, args, otherwise) ?? 2, 0xff));
}

function leaveLoops(name: string, jump: number, help: string): Builtin {
  return {
    name,
    usage: "[n]",
    help,
    special: true,
    run(shell, args) {
      if (shell.loops === 0)
        return shell.options.posix ? 0 : shell.warn(`${name}: only meaningful in a loop`);
      const count = numericOperand(shell, name, args, 1);
      if (count === undefined) throw new FatalError("", 128);
      shell.jump = count < 1 ? BREAK : jump;
      shell.jumpLoops = count < 1 ? shell.loops : Math.min(Number(count), shell.loops);
      if (count < 1) throw new ShellError(`${count}: loop count out of range`);
    },
  };
}

const exit: Builtin = {
  name: "exit",
  usage: "[status]",
  help: "Ends the shell, with the status of the last command if none is given.",
  special: true,
  run(shell, args) {
    const status = statusOperand(shell, "exit", args, shell.beforeTrap?.status ?? shell.status);
    return shell.subshellDepth === 0 && shell.host.mayExit?.() === false ? 1 : exitShell(shell, status);
  },
};

const source: Builtin = {
  name: "source",
  usage: "file [argument ...]",
  help: "Runs the file's commands in this shell. A name without a slash is looked for in PATH, and then here.",
  special: true,
  run(shell, args) {
    const [name, ...rest] = parseOptions(args, "")[1];
    if (name === undefined) throw new UsageError("filename argument required");
    // At the prompt, a file in this folder comes first.
    const searched =
      shell.options.sourcepath && !(shell.host.scheme && tryStat(name)) ? candidates(shell, name) : [];
    const path = searched.find((file) => (fileType(tryStat(file)) ?? S_IFDIR) !== S_IFDIR) ?? name;
    return sourceFile(shell, path, rest.length > 0 ? rest : undefined);
  },
};

export const FLOW_BUILTINS: readonly Builtin[] = [
  { name: ":", usage: "[argument ...]", help: "Does nothing, and succeeds.", special: true, run: () => 0 },
  { name: "true", usage: "", help: "Succeeds.", run: () => 0 },
  { name: "false", usage: "", help: "Fails.", run: () => 1 },
  leaveLoops("break", BREAK, "Leaves the innermost loop, or n loops."),
  leaveLoops("continue", CONTINUE, "Starts the next turn of the innermost loop, or of the nth."),
  {
    name: "return",
    usage: "[status]",
    help: "Leaves a function or a sourced file.",
    special: true,
    run(shell, args) {
      const status = statusOperand(shell, "return", args, shell.status);
      if (shell.frames.length === 0)
        throw new ShellError("can only `return' from a function or sourced script", 2);
      shell.jump = RETURN;
      return status;
    },
  },
  exit,
  {
    name: "logout",
    usage: "[status]",
    help: "Ends a login shell or an interactive one.",
    run(shell, args) {
      if (!shell.options.login_shell && shell.input === "")
        throw new ShellError("not login shell: use `exit'");
      return exit.run(shell, args);
    },
  },
  {
    name: "shift",
    usage: "[n]",
    help: "Drops the first positional parameter, or the first n.",
    special: true,
    run(shell, args) {
      const count = numericOperand(shell, "shift", args, 1);
      if (count === undefined) return 1;
      if (count < 0 || (count > shell.args.length && shell.options.shift_verbose))
        throw new ShellError(`${count}: shift count out of range`);
      if (count > shell.args.length) return 1;
      shell.args = shell.args.slice(Number(count));
    },
  },
  {
    name: "eval",
    usage: "[argument ...]",
    help: "Joins the arguments with spaces, and runs them as commands.",
    special: true,
    run(shell, args) {
      const text = parseOptions(args, "")[1].join(" ");
      shell.traceDepth++;
      const status = runText(shell, text);
      shell.traceDepth--;
      return status;
    },
  },
  source,
  { ...source, name: "." },
  {
    name: "let",
    usage: "expression ...",
    help: "Evaluates arithmetic. It fails if the last value is 0.",
    run(shell, args) {
      const expressions = withoutDashes(args);
      if (expressions.length === 0) throw new ShellError("expression expected");
      return Number(expressions.map((text) => shell.evaluator.arithmetic(text)).at(-1) === 0);
    },
  },
  {
    name: "caller",
    usage: "[n]",
    help: "Prints the line and the file of the current call, or the line, the function and the file of the nth outer one.",
    run(shell, args) {
      const [text] = parseOptions(args, "")[1];
      if (text !== undefined && !/^\d+$/.test(text)) throw new UsageError(`${text}: invalid number`);
      const depth = Number(text ?? 0);
      const frame = shell.frames.at(-1 - depth);
      if (frame === undefined) return text === undefined && shell.input === "" ? shell.print("0 NULL\n") : 1;
      const name = text === undefined ? "" : `${shell.frames.at(-2 - depth)?.name ?? "main"} `;
      shell.print(`${frame.line} ${name}${frame.callerFile || "NULL"}\n`);
    },
  },
];
