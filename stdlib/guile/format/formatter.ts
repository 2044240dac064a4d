/** Running a parsed format string: the directives that lay out text and choose what comes next. */
import { call } from "../../../shell/api/control.ts";
import { displayToString } from "../../../shell/api/ports.ts";
import { Char, Flonum, intern, isNumber, type Procedure, type Value } from "../../../shell/api/values.ts";
import { type Arguments, Parameters } from "./arguments.ts";
import {
  charField,
  complexField,
  floatField,
  integerField,
  objectField,
  padLeft,
  radixField,
} from "./fields.ts";
import { Output } from "./output.ts";
import { type Directive, formatError, type Template } from "./template.ts";

const RADIXES: Record<string, number> = { d: 10, x: 16, o: 8, b: 2 };
const REPEATED: Record<string, string> = { "~": "~", "%": "\n", _: " ", "/": "\t", "|": "\f" };

export class Formatter {
  /** Whether `~!` asked for the port to be flushed. */
  flushDue = false;

  /** `delegate` makes the text for `~y` and `~h`, which need other modules; see format.scm. */
  constructor(
    private out: Output,
    private readonly delegate: Procedure,
  ) {}

  /** Gives false if `~^` ended it early. */
  run(template: Template, args: Arguments): boolean {
    for (let i = 0; i < template.length; i++) {
      const part = template[i];
      if (typeof part === "string") this.out.text(part);
      else if (part.end - part.start === 2 && this.plain(part, args)) continue;
      else if (!this.obey(part, new Parameters(part, args), args)) return false;
    }
    return true;
  }

  /** Runs a format string of its own, or one turn of a loop, on what is left of `args`. */
  private runInner(template: Template, args: Arguments): boolean {
    const { origin } = args;
    args.origin = args.position;
    const finished = this.run(template, args);
    args.origin = origin;
    return finished;
  }

  /** The commonest directives, without parameters or modifiers. Gives false for any other. */
  private plain(directive: Directive, args: Arguments): boolean {
    const { code } = directive;
    if (code === "a" || code === "s")
      this.out.value(args.next(directive), code === "a" ? "display" : "write");
    else if (code === "%") this.out.text("\n");
    else return false;
    return true;
  }

  private obey(directive: Directive, parameters: Parameters, args: Arguments): boolean {
    switch (directive.code) {
      case "^":
        return !stops(parameters.values, args);
      case "[":
        return this.run(chosenClause(parameters, args) ?? [], args);
      case "(":
        return this.convertCase(directive, args);
      case "{":
        this.iterate(parameters, args);
        break;
      case "?":
      case "k":
        this.runInner(args.nextTemplate(directive), directive.at ? args : args.nextList(directive));
        break;
      case "*": {
        const distance = parameters.size(0) ?? (directive.at ? 0 : 1);
        args.moveTo(
          directive.at ? args.origin + distance : args.position + (directive.colon ? -distance : distance),
          directive,
        );
        break;
      }
      case "!":
        this.flushDue = true;
        break;
      default:
        this.out.text(this.textFor(directive, parameters, args));
    }
    return true;
  }

  private textFor(directive: Directive, parameters: Parameters, args: Arguments): string {
    const { code, colon, at } = directive;
    switch (code) {
      case "a":
      case "s":
        return objectField(
          code === "a" ? this.out.shown(args.next(directive)) : args.next(directive),
          parameters,
        );
      case "d":
      case "x":
      case "o":
      case "b":
        return integerField(args.next(directive), RADIXES[code], parameters);
      case "r":
        return radixField(args.next(directive), parameters);
      case "f":
      case "e":
      case "g":
      case "$":
        return floatField(args.next(directive), parameters);
      case "i":
        return complexField(args.next(directive), parameters);
      case "c": {
        const given = parameters.char(0);
        return charField(
          given === undefined ? args.next(directive) : Char.of(given.codePointAt(0)!),
          parameters,
        );
      }
      case "p": {
        if (colon) args.moveTo(args.position - 1, directive);
        const count = nextNumber(directive, args);
        const single = count === 1 || (count instanceof Flonum && count.double === 1);
        return at ? (single ? "y" : "ies") : single ? "" : "s";
      }
      case "h": {
        const number = nextNumber(directive, args);
        const text = this.delegated(
          "localize",
          number,
          parameters.size(1) ?? true,
          colon && args.next(directive),
        );
        return padLeft(text, parameters.size(0), parameters.char(2));
      }
      case "y": {
        const width = (parameters.size(0) ?? 79) - (at && colon ? this.out.column : 0);
        return this.delegated(at ? "truncate" : "pretty", args.next(directive), Math.max(width, 1), false);
      }
      case "t":
        return tabulation(this.out.column, parameters);
      case "&":
        return "\n".repeat(Math.max(0, (parameters.size(0) ?? 1) - (this.out.column === 0 ? 1 : 0)));
      default:
        return REPEATED[code].repeat(parameters.size(0) ?? 1);
    }
  }

  private delegated(job: string, value: Value, size: Value, locale: Value): string {
    return displayToString(call(this.delegate, intern(job), value, size, locale));
  }

  private iterate(parameters: Parameters, args: Arguments): void {
    const { directive } = parameters;
    const body = directive.clauses[0].length > 0 ? directive.clauses[0] : args.nextTemplate(directive);
    const items = directive.at ? args : args.nextList(directive);
    for (let turns = parameters.size(0) ?? Infinity; turns > 0 && items.remaining > 0; turns--) {
      const { position } = items;
      if (directive.colon) this.run(body, items.nextList(directive));
      else if (!this.runInner(body, items)) break;
      if (items.position === position && turns === Infinity) {
        throw formatError(directive, "the loop takes no argument, and so would never end");
      }
    }
  }

  private convertCase({ colon, at, clauses }: Directive, args: Arguments): boolean {
    const { out } = this;
    const inner = (this.out = new Output(undefined, out.column));
    const finished = this.run(clauses[0], args);
    this.out = out;
    const text = mapChars(inner.finish()!, colon && at ? "toUpperCase" : "toLowerCase");
    const words = colon ? /\p{L}+/gu : /\p{L}+/u;
    out.text(
      colon === at
        ? text
        : text.replace(words, (word) => word.replace(/./u, (char) => mapChars(char, "toUpperCase"))),
    );
    return finished;
  }
}

/** Changes case one character for one, as `char-upcase` does. */
function mapChars(text: string, method: "toUpperCase" | "toLowerCase"): string {
  return text.replace(/[\0-\x7f]+|./gsu, (run) =>
    run[method]().length === run.length ? run[method]() : run,
  );
}

function nextNumber(directive: Directive, args: Arguments): Value {
  const value = args.next(directive);
  if (!isNumber(value)) throw formatError(directive, "~s is not a number", value);
  return value;
}

function stops([a, b, c]: (number | undefined)[], args: Arguments): boolean {
  if (a === undefined) return args.remaining === 0;
  if (b === undefined) return a === 0;
  return c === undefined ? a === b : a <= b && b <= c;
}

function chosenClause(parameters: Parameters, args: Arguments): Template | undefined {
  const { directive } = parameters;
  const { clauses, colon, at, hasDefault } = directive;
  if (colon && clauses.length !== 2) throw formatError(directive, "there must be two clauses");
  if (colon) return clauses[args.next(directive) === false ? 0 : 1];
  if (at) {
    if (args.next(directive) === false) return undefined;
    args.position--;
    return clauses[0];
  }
  const index = parameters.values[0] ?? args.next(directive);
  if (typeof index !== "number") throw formatError(directive, "~s is not the number of a clause", index);
  return clauses[index] ?? (hasDefault ? clauses.at(-1) : undefined);
}

function tabulation(column: number, parameters: Parameters): string {
  const target = parameters.size(0) ?? 1;
  const step = parameters.size(1) ?? 1;
  const toMultiple = (distance: number) => (step === 0 ? 0 : (step - (distance % step)) % step);
  const count = parameters.directive.at
    ? target + toMultiple(column + target)
    : column < target
      ? target - column
      : toMultiple(column - target);
  return (parameters.char(2) ?? " ").repeat(count);
}
