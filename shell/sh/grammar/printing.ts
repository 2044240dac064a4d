/** Writing a tree as text that reads back the same, laid out as bash's `declare -f` does. */
import type { Command, CommandOf, Condition, Redirection, Word } from "./tree.ts";

const INDENT = "    ";

export function printFunction(name: string, body: Command): string {
  const printer = new Printer(true);
  printer.definition(name, body, "");
  return printer.finish();
}

/** On as few lines as may be, for the list of jobs and for BASH_COMMAND. */
export function printCommand(command: Command): string {
  const printer = new Printer(false);
  printer.command(command, "");
  return printer.finish();
}

export function printCondition(condition: Condition): string {
  switch (condition.kind) {
    case "unary":
      return `${condition.operator} ${condition.operand.text}`;
    case "binary":
      return `${condition.left.text} ${condition.operator} ${condition.right.text}`;
    case "not":
      return `! ${printCondition(condition.operand)}`;
    case "parenthesized":
      return `( ${printCondition(condition.operand)} )`;
    default:
      return `${printCondition(condition.left)} ${condition.kind} ${printCondition(condition.right)}`;
  }
}

const texts = (words: readonly { text: string }[]) => words.map(({ text }) => text);

class Printer {
  private text = "";
  /** The here-documents whose bodies are to follow the current line. */
  private documents: Redirection[] = [];

  constructor(private readonly spread: boolean) {}

  finish(): string {
    if (this.documents.length > 0) this.newline("", true);
    return this.text;
  }

  definition(name: string, body: Command, indent: string): void {
    const inner = body.kind === "redirected" && body.body.kind === "group" ? body.body : body;
    this.text += `${name} () `;
    this.newline(indent);
    this.group(inner.kind === "group" ? inner.body : inner, indent);
    if (inner !== body) this.redirections((body as CommandOf<"redirected">).redirections);
  }

  command(node: Command, indent: string): void {
    switch (node.kind) {
      case "simple": {
        const words = [...texts(node.assignments), ...texts(node.words)];
        this.text += words.join(" ");
        return this.redirections(node.redirections, words.length === 0);
      }
      case "sequence":
        return node.commands.forEach((command, i) => {
          if (i > 0 && node.commands[i - 1].kind === "background" && this.documents.length === 0)
            this.text += " ";
          else if (i > 0) this.endCommand(indent);
          this.command(command, indent);
        });
      case "and-or":
        return this.joined(node.commands, (i) => node.operators[i], indent);
      case "pipeline":
        return this.joined(node.stages, () => "|", indent);
      case "not":
        return this.around("! ", node.body, "", indent);
      case "time":
        return this.around(node.portable ? "time -p " : "time ", node.body, "", indent);
      case "background":
        return this.around("", node.body, " &", indent);
      case "subshell":
        return this.around("( ", node.body, " )", indent);
      case "coproc":
        return this.around(
          node.body.kind === "simple" ? "coproc " : `coproc ${node.name} `,
          node.body,
          "",
          indent,
        );
      case "group":
        return this.group(node.body, indent);
      case "redirected":
        this.command(node.body, indent);
        return this.redirections(node.redirections);
      case "if":
        return this.conditional(node, 0, indent);
      case "while":
      case "until":
        this.header(node.kind, node.test, "do", indent);
        return this.block(node.body, "done", indent);
      case "for":
      case "select":
        this.text += `${node.kind} ${node.name} in ${node.words ? texts(node.words).join(" ") : '"$@"'};`;
        return this.loopBody(node.body, indent);
      case "arithmetic-for": {
        const shown = ({ text }: Word) => text.trimStart() || "1";
        this.text += `for ((${[node.first, node.test, node.step].map(shown).join("; ")}))`;
        return this.loopBody(node.body, indent);
      }
      case "case":
        return this.cases(node, indent);
      case "function":
        return this.definition(`function ${node.name.text}`, node.body, indent);
      case "arithmetic":
        return void (this.text += `((${node.expression.text}))`);
      case "conditional":
        return void (this.text += `[[ ${printCondition(node.condition)} ]]`);
      case "scheme":
        return void (this.text += node.code);
    }
  }

  private around(before: string, body: Command, after: string, indent: string): void {
    this.text += before;
    this.command(body, indent);
    this.text += after;
  }

  private joined(commands: readonly Command[], operatorAfter: (i: number) => string, indent: string): void {
    commands.forEach((command, i) =>
      this.around(i > 0 ? ` ${operatorAfter(i - 1)} ` : "", command, "", indent),
    );
  }

  private group(body: Command, indent: string): void {
    this.text += "{ ";
    if (this.spread) this.newline(indent + INDENT);
    this.command(body, indent + INDENT);
    if (this.spread) this.newline(indent);
    else this.endCommand(indent);
    this.text += "}";
  }

  private header(keyword: string, test: Command, opening: string, indent: string): void {
    this.around(`${keyword} `, test, "", indent);
    if (this.documents.length > 0) this.newline(indent);
    else this.text += this.endsInAmpersand() ? " " : "; ";
    this.text += opening;
  }

  private block(body: Command, closing: string, indent: string): void {
    this.newline(indent + INDENT);
    this.command(body, indent + INDENT);
    this.endCommand(indent);
    this.text += closing;
  }

  private loopBody(body: Command, indent: string): void {
    this.newline(indent);
    this.text += "do";
    this.block(body, "done", indent);
  }

  /** An `elif` is written as an `if` inside the `else`. */
  private conditional(node: CommandOf<"if">, index: number, indent: string): void {
    const { test, body } = node.clauses[index];
    const isLast = index === node.clauses.length - 1;
    this.header("if", test, "then", indent);
    this.block(body, isLast && !node.otherwise ? "fi" : "else", indent);
    if (isLast) return node.otherwise && this.block(node.otherwise, "fi", indent);
    this.newline(indent + INDENT);
    this.conditional(node, index + 1, indent + INDENT);
    this.endCommand(indent);
    this.text += "fi";
  }

  private cases({ subject, clauses }: CommandOf<"case">, indent: string): void {
    this.text += `case ${subject.text} in `;
    for (const { patterns, body, ending } of clauses) {
      this.newline(indent + INDENT);
      this.text += `${patterns[0].text === "esac" ? "(" : ""}${texts(patterns).join(" | ")})`;
      this.newline(body.kind === "sequence" && body.commands.length === 0 ? "" : indent + INDENT + INDENT);
      this.command(body, indent + INDENT + INDENT);
      this.newline(indent + INDENT);
      this.text += ending;
    }
    this.newline(indent);
    this.text += "esac";
  }

  private redirections(redirections: readonly Redirection[], startsCommand = false): void {
    for (const redirection of redirections) {
      const { operator, descriptor, target, document } = redirection;
      const copies = operator === ">&" || operator === "<&";
      const implied = copies && /^\d*-?$/.test(target.text) ? Number(operator === ">&") : "";
      const before = typeof descriptor === "string" ? `{${descriptor}}` : (descriptor ?? implied);
      const gap = (copies || document) && !/^[<>]|^-./.test(target.text) ? "" : " ";
      this.text += `${startsCommand ? "" : " "}${before}${operator}${gap}${target.text}`;
      startsCommand = false;
      if (document !== undefined) this.documents.push(redirection);
    }
  }

  private endsInAmpersand(): boolean {
    return this.text.endsWith(" &") && !this.text.endsWith("\\ &");
  }

  private endCommand(indent: string): void {
    if (this.documents.length === 0 && !this.endsInAmpersand()) this.text += ";";
    this.newline(indent);
  }

  private newline(indent: string, always = this.spread): void {
    if (!always && this.documents.length === 0) return void (this.text += this.text.endsWith(" ") ? "" : " ");
    for (const { document } of this.documents) this.text += `\n${document!.text}${document!.delimiter}`;
    this.text += `${this.documents.length > 0 ? "\n" : ""}\n${indent}`;
    this.documents = [];
  }
}
