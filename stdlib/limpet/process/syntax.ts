/**
 * Translates process notation to calls of the constructors in forms.ts. The notation's own words (`|`, `begin`,
 * `>` and so on) are recognised by name, whatever they are bound to where the form stands.
 */
import {
  INTERPOLATION,
  isInterpolation,
  positionToAlist,
  STRAY_DOT,
  stripSyntax,
  Syntax,
  unwrap,
} from "../../../shell/api/control.ts";
import { numberToString } from "../../../shell/api/numbers.ts";
import { SchemeError } from "../../../shell/api/primitives.ts";
import {
  arrayToList,
  Char,
  intern,
  isNumber,
  Keyword,
  NIL,
  Pair,
  type Position,
  Str,
  Sym,
  type Value,
} from "../../../shell/api/values.ts";

const STAGE_OPTIONS = ["ok", "cwd", "env"];
const OPTIONS = [...STAGE_OPTIONS, "timeout", "tee?", "prefix", "on-stdout", "on-stderr"];
/** Each redirection's descriptor, where the form may leave it out. */
const DEFAULT_DESCRIPTORS = new Map([
  ["<", 0],
  ["<<", 0],
  [">", 1],
  [">>", 1],
]);
const REDIRECTIONS = [...DEFAULT_DESCRIPTORS.keys(), "=", "-"];

interface Within {
  readonly pipeline?: boolean;
  readonly remote?: boolean;
}

export class Translator {
  /** The innermost form so far that has a position, for errors in parts that have none. */
  private position: Position | undefined;

  /**
   * Names in the output are resolved in the context of the identifier `home`. `joinsWords` is false for scsh's
   * forms.
   */
  constructor(
    private readonly home: Syntax,
    use: Value,
    private readonly joinsWords: boolean,
  ) {
    this.position = positionOf(use);
  }

  /** The expression for the items of an extended process form. */
  command(items: readonly Value[]): Value {
    const position = (this.position = positionOf(items[0] ?? NIL) ?? this.position);
    const command = this.extended(items, arrayToList(items), {});
    if (position === undefined) return command;
    const { file, line, column } = position;
    this.position = position;
    return this.call("%placed", [command, file === undefined ? false : new Str(file), line, column]);
  }

  /** An expression for each process form, with the options that follow the last. */
  commands(items: readonly Value[]): Value[] {
    const firstOption = items.findIndex((item) => unwrap(item) instanceof Keyword);
    const end = firstOption < 0 ? items.length : firstOption;
    return items.slice(0, end).map((form) => this.command([form, ...items.slice(end)]));
  }

  /** The items of a list. A dot and what follows it are two more, unless that is a list. */
  items(form: Value): Value[] {
    const items: Value[] = [];
    for (let pair; (pair = unwrap(form)) instanceof Pair; form = pair.cdr) {
      if (items.length > 0 && (unquoted(form) ?? spliced(form)) !== undefined) break;
      items.push(pair.car);
    }
    const all = unwrap(form) === NIL ? items : [...items, STRAY_DOT, form];
    return this.joinsWords ? withWordsJoined(all) : all;
  }

  private extended(items: readonly Value[], whole: Value, within: Within): Value {
    if (items.length === 0) throw this.error("missing command", whole);
    const form = this.form(items[0], within);
    if (items.length === 1) return form;
    const redirections: Value[] = [];
    let next = 1;
    while (next < items.length && !(unwrap(items[next]) instanceof Keyword)) {
      redirections.push(this.redirection(items[next++], within));
    }
    return this.call("%scope", [
      form,
      this.call("list", redirections),
      ...this.options(items.slice(next), within),
    ]);
  }

  private form(form: Value, within: Within): Value {
    this.position = positionOf(form) ?? this.position;
    if (isInterpolation(form))
      throw this.error('a command must be a list of words, such as (ls #"${dir}/x")', form);
    if (unquoted(form) !== undefined) return this.call("%program", [unquoted(form)!]);
    if (!(unwrap(form) instanceof Pair) || spliced(form) !== undefined) {
      throw this.error("a command must be a list, such as (ls -l) or (,@words)", form);
    }
    const [head, ...rest] = this.items(form);
    const name = nameOf(head);
    switch (name) {
      case "begin":
        if (within.remote) throw this.error("a Scheme stage cannot run on another host", form);
        return this.call("%stage", [this.call("lambda", [NIL, ...(rest.length > 0 ? rest : [false])])]);
      case "|":
      case "pipe":
        return this.pipeline(false, rest, form, within);
      case "|+":
      case "pipe+":
        return this.pipeline(this.call("quasiquote", rest.slice(0, 1)), rest.slice(1), form, within);
      case "epf":
        return this.extended(rest, form, within);
      case "on-host":
        return this.remote(rest, form, within);
      case "&&":
      case "||":
        throw this.error(
          `${name} is a Scheme form, which a process form can hold only inside (begin ...)`,
          form,
        );
    }
    if (REDIRECTIONS.includes(name!))
      throw this.error("a redirection stands where a command is expected", form);
    return this.call("%program", this.words(form));
  }

  private pipeline(connections: Value, stages: readonly Value[], whole: Value, within: Within): Value {
    if (stages.length === 0) throw this.error("a pipeline needs a stage", whole);
    const groups = stages.map((stage) =>
      spliced(stage) !== undefined
        ? this.call("%programs", [spliced(stage)!])
        : this.call("list", [this.form(stage, { ...within, pipeline: true })]),
    );
    return this.call("%pipeline", [connections, ...groups]);
  }

  private remote([host, ...rest]: readonly Value[], whole: Value, within: Within): Value {
    if (rest.length === 0) throw this.error("on-host takes a host and a command", whole);
    const isList = unwrap(host) instanceof Pair && unquoted(host) === undefined;
    const destination = isList ? this.words(host) : [this.call("%one-or-many", [this.word(host)])];
    return this.call("%remote", [this.extended(rest, whole, { ...within, remote: true }), ...destination]);
  }

  /** Expressions for lists which, joined, hold the words. */
  private words(form: Value): Value[] {
    const items = this.items(form);
    // `(cp -r . ,dest)` and scsh's `(ls . ,flags)` read alike, and only the value can tell them apart.
    const dotted = items.at(-2) === STRAY_DOT ? unquoted(items.at(-1)!) : undefined;
    const groups: Value[] = [];
    let single: Value[] = [];
    for (const item of dotted === undefined ? items : items.slice(0, -2)) {
      if (spliced(item) === undefined) {
        single.push(this.word(item));
      } else {
        groups.push(this.call("list", single), spliced(item)!);
        single = [];
      }
    }
    groups.push(this.call("list", single));
    return dotted === undefined ? groups : [...groups, this.call("%after-dot", [dotted])];
  }

  private word(item: Value): Value {
    const word = unquoted(item) ?? placedWord(item);
    if (word !== undefined) return word;
    if (unwrap(item) instanceof Keyword)
      throw this.error("an option goes after the command, outside its parentheses", item);
    throw this.error('not a word: write text as "text", and a Scheme value as ,value', item);
  }

  private redirection(form: Value, within: Within): Value {
    if (nameOf(form) === "stdports") return this.call("%redirection", [new Str("stdports")]);
    const [head, ...operands] = unwrap(form) instanceof Pair ? this.items(form) : [];
    const name = nameOf(head) ?? "";
    if (!REDIRECTIONS.includes(name)) throw this.error("not a redirection; join commands with (| ...)", form);
    this.position = positionOf(form) ?? this.position;
    if (operands.length === 1 && DEFAULT_DESCRIPTORS.has(name))
      operands.unshift(DEFAULT_DESCRIPTORS.get(name)!);
    if (operands.length !== (name === "-" ? 1 : 2))
      throw this.error(`wrong number of operands for ${name}`, form);
    if (name === "<<" && within.remote) throw this.error("<< goes outside on-host", form);
    const [fd, target] = operands;
    const args = [new Str(name), this.descriptor(fd)];
    if (name === "=") args.push(this.descriptor(target));
    else if (name === "<<")
      args.push(unquoted(target) ?? literalWord(target) ?? this.call("quasiquote", [target]));
    else if (name !== "-") args.push(this.word(target));
    return this.call("%redirection", args);
  }

  private descriptor(item: Value): Value {
    const datum = unwrap(item);
    if (typeof datum === "number" && datum >= 0) return datum;
    if (unquoted(item) === undefined) throw this.error("not a file descriptor", item);
    return unquoted(item)!;
  }

  private options(items: readonly Value[], within: Within): readonly Value[] {
    const seen = new Set<string>();
    for (let i = 0; i < items.length; i += 2) {
      const key = unwrap(items[i]);
      if (!(key instanceof Keyword)) throw this.error("redirections go before options", items[i]);
      const { name } = key.symbol;
      if (!OPTIONS.includes(name))
        throw this.error("unknown option; there are #:ok, #:timeout, #:cwd and #:env", items[i]);
      if (i + 1 === items.length) throw this.error("option without a value", items[i]);
      if (seen.has(name)) throw this.error("option given twice", items[i]);
      if (within.pipeline && !STAGE_OPTIONS.includes(name))
        throw this.error(`#:${name} is for a whole pipeline, not a stage`, items[i]);
      seen.add(name);
    }
    // Options are evaluated anyway, so a comma before one does no harm.
    return items.map((item) => unquoted(item) ?? item);
  }

  private call(name: string, args: readonly Value[]): Value {
    const { position, home } = this;
    return new Syntax(
      new Pair(new Syntax(intern(name), position, home.context), arrayToList(args)),
      position,
    );
  }

  private error(message: string, culprit: Value): SchemeError {
    const position = positionOf(culprit) ?? this.position;
    const where = position === undefined ? false : positionToAlist(position);
    return new SchemeError("syntax-error", [
      false,
      new Str(message),
      where,
      stripSyntax(culprit, true),
      false,
    ]);
  }
}

/** Makes one interpolated string of each run of strings and unquoted values that has no blank in it. */
function withWordsJoined(items: readonly Value[]): Value[] {
  const runs: Value[][] = [];
  for (const item of items) {
    const datum = unwrap(item);
    const holder = datum instanceof Pair ? datum.car : item;
    const previous = runs.at(-1)?.at(-1);
    const follows =
      previous !== undefined && (unwrap(previous) instanceof Str || unquoted(previous) !== undefined);
    if (follows && holder instanceof Syntax && holder.joined) runs.at(-1)!.push(item);
    else runs.push([item]);
  }
  return runs.map((run) => {
    if (run.length === 1) return run[0];
    const parts = run.map((part) => unquoted(part) ?? part);
    return new Syntax(arrayToList([new Syntax(INTERPOLATION, undefined), ...parts]), positionOf(run[0]));
  });
}

/** A literal word with its position, for `--check`. It also has a `spelling` if it was written without quotes. */
function placedWord(item: Value): Syntax | undefined {
  const word = literalWord(item);
  if (word === undefined) return undefined;
  const placed = new Syntax(word, positionOf(item));
  if (!(unwrap(item) instanceof Str)) placed.spelling = word.text;
  return placed;
}

function literalWord(item: Value): Str | undefined {
  const datum = unwrap(item);
  if (item instanceof Syntax && item.spelling !== undefined) return new Str(item.spelling);
  if (datum instanceof Str) return datum;
  if (datum instanceof Sym) return new Str(datum.name);
  if (datum instanceof Char) return new Str(String.fromCodePoint(datum.codePoint));
  if (isNumber(datum)) return new Str(numberToString(datum));
  if (typeof datum === "boolean") return new Str(datum ? "#t" : "#f");
  return datum === STRAY_DOT ? new Str(".") : undefined;
}

function nameOf(form: Value | undefined): string | undefined {
  const datum = unwrap(form ?? NIL);
  return datum instanceof Sym ? datum.name : undefined;
}

function positionOf(form: Value): Position | undefined {
  return form instanceof Syntax ? form.position : undefined;
}

/** The expression in `form`, if that is `,x` or an interpolated string, which needs no comma. */
function unquoted(form: Value): Value | undefined {
  return isInterpolation(form) ? form : operandOf("unquote", form);
}

function spliced(form: Value): Value | undefined {
  return operandOf("unquote-splicing", form);
}

function operandOf(name: string, form: Value): Value | undefined {
  const pair = unwrap(form);
  if (!(pair instanceof Pair) || nameOf(pair.car) !== name) return undefined;
  const rest = unwrap(pair.cdr);
  return rest instanceof Pair && unwrap(rest.cdr) === NIL ? rest.car : undefined;
}
