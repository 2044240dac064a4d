/** Compiling words to closures that give one text, a pattern, or fields. */
import { quoteWildcards } from "../../patterns/glob/wildcards.ts";
import type { Calculation } from "../arithmetic/evaluation.ts";
import { ShellError } from "../errors.ts";
import { constantText, type Part, somePart, type Word } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import type { Key } from "../state/access.ts";
import { compileExpandingArithmetic, escapeSubscript } from "./arithmetic.ts";
import { expandWordBraces, hasBraces } from "./braces.ts";
import type { OperandCompiler, Text } from "./operands.ts";
import { compileParameter, mayBeList } from "./parameters.ts";
import { type Emit, type Expansion, FieldSink, flatten, List, mayBePattern, TextSink } from "./sinks.ts";
import { compileSubstitution, schemeWords } from "./substitutions.ts";
import { findTildes, homeOf, type Tilde, type TildePlaces } from "./tilde.ts";

/** Adds the fields that a word comes to. */
export type Fields = (fields: string[]) => void;

type Expanding = Exclude<Part, { kind: "text" | "double-quoted" }>;

export class WordCompiler implements OperandCompiler {
  constructor(readonly shell: Shell) {}

  /** For a word that is neither split nor globbed, such as the value of an assignment. */
  text(parts: readonly Part[], tildes?: TildePlaces, quoted = false): Text {
    const pieces = (tildes ? findTildes(parts, tildes) : parts).map((part) => this.pieceOfText(part, quoted));
    const [first, second] = pieces;
    if (pieces.length <= 1) return first ?? (() => "");
    if (pieces.length === 2) return () => first() + second();
    return () => {
      let text = "";
      for (const piece of pieces) text += piece();
      return text;
    };
  }

  escaped(parts: readonly Part[], escape: (text: string) => string): Text {
    const emit = this.emitter(findTildes(parts, "start"), "bare");
    const expand = () => {
      const sink = new TextSink(this.shell, escape);
      emit(sink);
      return sink.text;
    };
    const constant = constantText(parts);
    if (constant === undefined || constant[0] === "~" || /[&\\]/.test(constant)) return expand;
    const text = expand();
    return () => text;
  }

  pattern(parts: readonly Part[]): Text {
    return this.escaped(parts, quoteWildcards);
  }

  operand(parts: readonly Part[]): Emit {
    return this.emitter(findTildes(parts, "start"), "expanded");
  }

  arithmetic(parts: readonly Part[]): Calculation {
    return compileExpandingArithmetic(this, parts);
  }

  /**
   * For a text such as `a[$key]` whose subscripts will be expanded again, as those of `[[ -v ]]` are. What an expansion
   * puts in a subscript is escaped, so that it stays text.
   */
  reference(parts: readonly Part[], inSubscript = false): Text {
    let depth = Number(inSubscript);
    const pieces = parts
      .flatMap((part) => (part.kind === "double-quoted" && depth === 0 ? part.parts : [part]))
      .map((part) => {
        const text = this.text([part]);
        if (part.kind !== "text" || (part.quoted && inSubscript))
          return depth > 0 ? () => escapeSubscript(text()) : text;
        depth += part.text.split("[").length - part.text.split("]").length;
        return text;
      });
    return () => pieces.map((piece) => piece()).join("");
  }

  /** Which kind of array a subscript is for is known only when it is used. */
  key(parts: readonly Part[]): (associative: boolean) => Key {
    let text: Text | undefined;
    let index: Calculation | undefined;
    return (associative) =>
      associative ? (text ??= this.text(parts))() : Number((index ??= this.arithmetic(parts))());
  }

  fields({ parts }: Pick<Word, "parts">): Fields {
    const plain = this.fieldsWithoutBraces(parts);
    if (!hasBraces(parts)) return plain;
    let expansions: (string | Fields)[] | undefined;
    return (fields) => {
      if (!this.shell.options.braceexpand) return plain(fields);
      expansions ??= expandWordBraces(parts).map((word) =>
        typeof word === "string" ? word : this.fieldsWithoutBraces(word),
      );
      for (const one of expansions) {
        if (typeof one === "string") fields.push(one);
        else one(fields);
      }
    };
  }

  /** The fields of several words. */
  list(words: readonly Word[]): () => string[] {
    const all = words.map((word) => this.fields(word));
    return () => {
      const fields: string[] = [];
      for (const add of all) add(fields);
      return fields;
    };
  }

  private fieldsWithoutBraces(written: readonly Part[]): Fields {
    const { shell } = this;
    const tildes = shell.options.posix ? "start" : "argument";
    const parts = findTildes(written, tildes);
    if (parts.length > 0 && parts.every(isOneField) && !mayMatchFiles(written)) {
      const constant = parts === written ? constantText(written) : undefined;
      if (constant !== undefined) return (fields) => void fields.push(constant);
      const text = this.text(written, tildes);
      return (fields) => void fields.push(text());
    }
    const emit = this.emitter(parts, "bare");
    return (fields) => {
      const sink = new FieldSink(shell, fields);
      emit(sink);
      sink.endField();
    };
  }

  private pieceOfText(part: Part | Tilde, quoted: boolean): Text {
    const { shell } = this;
    if (part.kind === "text") return () => part.text;
    if (part.kind === "tilde") return () => homeOf(shell, part.user) ?? `~${part.user}`;
    if (part.kind === "double-quoted") return this.text(part.parts, undefined, true);
    const expand = this.expansion(part, quoted);
    return () => {
      const result = expand();
      return typeof result === "string" ? result : flatten(shell, result);
    };
  }

  /** `unquoted` says what the script's own unquoted text counts as. */
  private emitter(parts: readonly (Part | Tilde)[], unquoted: "bare" | "expanded"): Emit {
    return inOrder(
      parts.map((part): Emit => {
        if (part.kind === "text" && !part.quoted)
          return unquoted === "bare" ? (sink) => sink.bare(part.text) : (sink) => sink.expanded(part.text);
        if (part.kind === "double-quoted" && !isOneField(part)) return this.quotedLists(part.parts);
        if (part.kind === "scheme" && part.splices)
          return (sink) => sink.list(new List(schemeWords(this.shell, part), false), true);
        if (
          part.kind === "text" ||
          part.kind === "double-quoted" ||
          part.kind === "tilde" ||
          isOneField(part)
        ) {
          const text = this.pieceOfText(part, false);
          return (sink) => sink.quoted(text());
        }
        const expand = this.expansion(part, false);
        return (sink) => {
          const result = expand();
          if (typeof result === "string") sink.expanded(result);
          else if (result instanceof List) sink.list(result, false);
          else result(sink);
        };
      }),
    );
  }

  /** Double quotes make a field even if they are empty, unless `"$@"` is in them and has no items. */
  private quotedLists(parts: readonly Part[]): Emit {
    const pieces = parts.map((part): Emit => {
      if (part.kind === "double-quoted" && !isOneField(part)) return this.quotedLists(part.parts);
      const expand = part.kind === "parameter" ? this.expansion(part, true) : this.pieceOfText(part, true);
      return (sink) => {
        const result = expand();
        if (result instanceof List) sink.list(result, true);
        else if (typeof result === "string") {
          if (result !== "") sink.quoted(result);
        } else {
          result(sink);
          sink.quoted("");
        }
      };
    });
    const emit = inOrder(pieces);
    return (sink) => {
      const { lists } = sink;
      emit(sink);
      if (sink.lists === lists) sink.quoted("");
    };
  }

  private expansion(part: Expanding, quoted: boolean): () => Expansion {
    switch (part.kind) {
      case "parameter":
        return compileParameter(this, part, quoted);
      case "arithmetic": {
        const calculate = this.arithmetic(part.expression);
        return () => `${calculate()}`;
      }
      case "scheme":
        return () => schemeWords(this.shell, part).join(" ");
      case "malformed":
        return () => {
          throw new ShellError(part.message);
        };
      default:
        return compileSubstitution(this, part);
    }
  }
}

function inOrder(pieces: readonly Emit[]): Emit {
  if (pieces.length === 1) return pieces[0];
  return (sink) => {
    for (const piece of pieces) piece(sink);
  };
}

/** Whether it is never split. */
function isOneField(part: Part | Tilde): boolean {
  if (part.kind === "double-quoted")
    return !somePart(part.parts, (inner) => inner.kind === "parameter" && mayBeList(inner));
  return part.kind === "scheme"
    ? !part.splices
    : part.kind === "text" || part.kind === "tilde" || part.kind === "process";
}

/** A `[` alone is no pattern, and is common enough to tell apart. */
function mayMatchFiles(parts: readonly Part[]): boolean {
  return (
    constantText(parts) !== "[" &&
    parts.some((part) => part.kind === "text" && !part.quoted && mayBePattern(part.text))
  );
}
