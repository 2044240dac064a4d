/** From a command as it was typed to its arguments, variables and redirections. */
import { lookUp } from "../../../posix/databases.ts";
import { getId } from "../../../posix/identity.ts";
import { encodeText } from "../../../posix/text.ts";
import { evaluateText } from "../../loader/load.ts";
import { firstValue } from "../../runtime/control/calls.ts";
import type { Redirection } from "../../system/processes/command.ts";
import { itemsOf, word as spelling } from "../../system/processes/words.ts";
import { expandBraces } from "../../patterns/braces.ts";
import { asAssignment, bare, bareText } from "../grammar/tree.ts";
import type { List, Part, Redirect, SimpleCommand, Word } from "../grammar/tree.ts";
import { CommandError } from "../messages.ts";
import { Fields } from "./fields.ts";
import { parameter, shell, variable, withVariables } from "./state.ts";

export interface Expanded {
  readonly argv: readonly string[];
  readonly variables: ReadonlyMap<string, string>;
  readonly redirections: readonly Redirection[];
  /** That of the last command substitution, which is the status of a command without words. */
  readonly status: number;
}

/** Runs the commands that a word holds. */
export interface Substitute {
  capture(list: List): { readonly output: string; readonly status: number };
  /** Starts `list` with a pipe as its `fd`, and gives the other end. */
  connect(list: List, fd: 0 | 1): number;
}

export function expandCommand(command: SimpleCommand, substitute: Substitute): Expanded {
  const expander = new Expander(substitute);
  const argv = expander.arguments(command.words);
  const redirections = command.redirections.flatMap((redirect) => expander.redirections(redirect));
  const variables = new Map<string, string>();
  for (const { name, value } of command.assignments)
    variables.set(
      name,
      withVariables(variables, () => expander.assigned(value)),
    );
  return { argv, variables, redirections: expander.pipes.concat(redirections), status: expander.status };
}

export function homeOf(user: string): string | undefined {
  return user === "" ? (variable("HOME") ?? lookUp("user", getId("uid"))?.[5]) : lookUp("user", user)?.[5];
}

class Expander {
  status = 0;
  readonly pipes: Redirection[] = [];

  constructor(private readonly substitute: Substitute) {}

  arguments(words: readonly Word[]): string[] {
    const fields = new Fields(variable("IFS") ?? " \t\n", !shell.options.noglob);
    const declares = words.length > 0 && bareText(words[0]) === "export";
    for (const word of words) {
      const assignment = declares ? asAssignment(word) : undefined;
      if (assignment === undefined) this.addWord(word, fields);
      else fields.words.push(`${assignment.name}=${this.assigned(assignment.value)}`);
    }
    return fields.words;
  }

  assigned(value: Word): string {
    return this.joined(withHomes(value, true));
  }

  redirections({ fd, operator, target }: Redirect): Redirection[] {
    const text = this.joined(withHomes(target, false));
    if (operator === "<<<") return [{ kind: "data", fd, bytes: encodeText(`${text}\n`) }];
    if (operator !== ">&") return [{ kind: "file", fd, mode: operator, path: text }];
    if (text === "-") return [{ kind: "close", fd }];
    if (/^\d{1,9}$/.test(text)) return [{ kind: "copy", fd, from: Number(text) }];
    throw new CommandError(`${text}: not a file descriptor`, 2);
  }

  private addWord(word: Word, fields: Fields): void {
    const pieces = word.map((part) => (part.kind === "text" && !part.quoted ? part.text : part));
    for (const expansion of expandBraces(pieces, "bash")) {
      const alternative = expansion.map((piece) => (typeof piece === "string" ? bare(piece) : piece));
      for (const part of withHomes(alternative, false)) this.addPart(part, fields);
      fields.end();
    }
  }

  private addPart(part: Part, fields: Fields): void {
    if (part.kind === "text") return fields.add(part.text, part.quoted);
    for (const [index, value] of this.valuesOf(part).entries()) {
      if (index > 0) fields.end();
      if (part.kind === "scheme" || part.kind === "pipe" || part.quoted) fields.add(value, true);
      else fields.addSplit(value);
    }
  }

  /** For where one string is wanted, and nothing is split or matched. */
  private joined(word: Word): string {
    return word.map((part) => this.valuesOf(part).join(" ")).join("");
  }

  private valuesOf(part: Part): readonly string[] {
    switch (part.kind) {
      case "text":
        return [part.text];
      case "parameter":
        return parameterValues(part.name, part.quoted);
      case "scheme": {
        const value = firstValue(evaluateText(part.code, "<argument>"));
        return (part.splices ? itemsOf(value, "a list to splice") : [value]).map(spelling);
      }
      case "pipe": {
        const fd = this.substitute.connect(part.list, part.fd);
        this.pipes.push({ kind: "descriptor", fd, from: fd });
        return [`/dev/fd/${fd}`];
      }
      case "substitution": {
        const { output, status } = this.substitute.capture(part.list);
        this.status = status;
        let end = output.length;
        while (output[end - 1] === "\n") end--;
        return [output.slice(0, end).replaceAll("\0", "")];
      }
    }
  }
}

function parameterValues(name: string, quoted: boolean): readonly string[] {
  if (name === "*" && quoted) return [shell.args.join((variable("IFS") ?? " ").charAt(0))];
  if (name === "@" || name === "*") return shell.args;
  const value = parameter(name);
  if (value === undefined && shell.options.nounset) throw new CommandError(`${name}: parameter not set`, 2);
  return [value ?? ""];
}

/** Expands `~` and `~user` at the start of the word and, in an assignment, after each colon. */
function withHomes(word: Word, assignment: boolean): Word {
  return word.flatMap((part, index): Part | Part[] => {
    if (part.kind !== "text" || part.quoted || !part.text.includes("~")) return part;
    const pieces = assignment ? part.text.split(/(?<=:)/) : [part.text];
    return pieces.flatMap((text, i) => {
      const user =
        index + i === 0 || i > 0 ? (assignment ? /^~([^/:]*)/ : /^~([^/]*)/).exec(text)?.[1] : undefined;
      const rest = text.slice(1 + (user?.length ?? 0));
      const home =
        user !== undefined && (rest !== "" || index === word.length - 1) ? homeOf(user) : undefined;
      if (home === undefined) return { ...part, text };
      return [
        { ...part, text: home, quoted: true },
        { ...part, text: rest },
      ];
    });
  });
}
