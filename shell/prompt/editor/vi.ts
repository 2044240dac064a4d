/** vi's normal mode. A change is repeated by giving the editor its keys again. */
import { nextBoundary, previousBoundary } from "../../terminal/characters.ts";
import type { Controls } from "./commands.ts";
import type { Key } from "./keys.ts";
import { lineEnd, lineStart, nextLine } from "./motion.ts";
import {
  endOfWord,
  findCharacter,
  firstNonBlank,
  nextWord,
  partner,
  previousWord,
  type Range,
  textObject,
} from "./vi-motions.ts";

interface Target {
  readonly at: number;
  /** What an operator takes: up to the place, the character there too, or whole lines. */
  readonly extent: "exclusive" | "inclusive" | "lines";
}

const MOST_COUNT = 9999;
/** The commands that are an operator and a motion. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  x: "dl",
  X: "dh",
  D: "d$",
  C: "c$",
  s: "cl",
  S: "cc",
  Y: "yy",
};
const CHANGES = "iaIAoOdcxXDCsSrRpP~";

/** These outlive the entry. */
let register = { text: "", lines: false };
let lastChange: { count: number | undefined; keys: readonly Key[] } | undefined;
let lastFind: readonly [kind: string, wanted: string] | undefined;

export class Vi {
  mode: "insert" | "replace" | "normal" = "insert";
  /** The change that is being made. The editor adds each key that it reads. */
  change: { count: number | undefined; keys: Key[] } | undefined = undefined;
  private insertion = { start: 0, count: 1 };

  constructor(private readonly editor: Controls) {}

  /** Escape. */
  leaveInsertMode(): void {
    const { entry } = this.editor;
    if (this.mode === "normal") return;
    const { start, count } = this.insertion;
    if (count > 1) entry.insert(entry.text.slice(start, entry.cursor).repeat(count - 1));
    this.insertion = { start: 0, count: 1 };
    this.mode = "normal";
    if (entry.cursor > lineStart(entry.text, entry.cursor))
      entry.cursor = previousBoundary(entry.text, entry.cursor);
    this.endChange(true);
  }

  /** In normal mode the cursor is on a character, and never after the line's last. */
  settleCursor(): void {
    const { entry } = this.editor;
    const { text, cursor } = entry;
    if (this.mode === "normal" && cursor === lineEnd(text, cursor) && cursor > lineStart(text, cursor))
      entry.cursor = previousBoundary(text, cursor);
  }

  /** Reads the rest of the command that starts with the character `first`, and does it. */
  command(first: string): void {
    const [count, letter] = this.counted(first);
    if (letter === "") return;
    if (CHANGES.includes(letter)) this.change = { count, keys: [{ name: "text", text: letter }] };
    const done = this.perform(letter, count);
    if (this.mode === "normal") this.endChange(done);
  }

  private endChange(done: boolean): void {
    if (done && this.change !== undefined) lastChange = this.change;
    this.change = undefined;
  }

  /** Gives "" for a key that is no character, which abandons the command. */
  private character(): string {
    const key = this.editor.nextKey();
    if (key.name === "C-c" || key.name === "hangup") this.editor.replay([key]);
    return key.name === "text" ? key.text! : "";
  }

  private counted(letter: string): [count: number | undefined, letter: string] {
    let digits = "";
    for (; /^[1-9]\d*$/.test(digits + letter) && letter !== ""; letter = this.character()) digits += letter;
    return [digits === "" ? undefined : Math.min(Number(digits), MOST_COUNT), letter];
  }

  private perform(letter: string, given: number | undefined): boolean {
    const { editor } = this;
    const { entry } = editor;
    const { text, cursor } = entry;
    const count = given ?? 1;
    const repeat = (action: () => void) => Array.from({ length: count }, action);
    if (Object.hasOwn(SHORTHANDS, letter))
      return this.operate(SHORTHANDS[letter][0], SHORTHANDS[letter][1], count);
    switch (letter) {
      case "d":
      case "c":
      case "y": {
        const [more = 1, motion] = this.counted(this.character());
        return this.operate(letter, motion, Math.min(count * more, MOST_COUNT));
      }
      case "i":
        return this.insertAt(cursor, count);
      case "a":
        return this.insertAt(forward(text, cursor, 1), count);
      case "I":
        return this.insertAt(firstNonBlank(text, cursor), count);
      case "A":
        return this.insertAt(lineEnd(text, cursor), count);
      case "o":
      case "O": {
        const at = (letter === "o" ? lineEnd : lineStart)(text, cursor);
        entry.replace(at, at, "\n");
        return this.insertAt(letter === "o" ? at + 1 : at, 1);
      }
      case "R":
        this.mode = "replace";
        return true;
      case "r":
      case "~": {
        const old = text.slice(cursor, forward(text, cursor, count));
        const replacement = letter === "r" ? this.character().repeat(count) : swappedCase(old);
        if (replacement === "" || (letter === "r" && [...old].length < count)) return false;
        entry.replace(cursor, cursor + old.length, replacement);
        if (letter === "r") entry.cursor = previousBoundary(entry.text, entry.cursor);
        return true;
      }
      case "p":
      case "P":
        return this.put(letter === "p", count);
      case "u":
        repeat(() => entry.undo());
        return true;
      case ".":
        if (lastChange === undefined) return false;
        editor.replay([
          ...Array.from(`${given ?? lastChange.count ?? ""}`, (digit) => ({ name: "text", text: digit })),
          ...lastChange.keys,
        ]);
        return true;
      case "j":
      case "+":
        repeat(() => editor.runNamed("next-line"));
        return true;
      case "k":
      case "-":
        repeat(() => editor.runNamed("previous-line"));
        return true;
      case "/":
      case "?":
        editor.startSearch();
        return true;
      case "v":
        editor.runNamed("edit-command-line");
        return true;
      default:
        entry.cursor = this.target(letter, count)?.at ?? cursor;
        return true;
    }
  }

  private insertAt(start: number, count: number): boolean {
    this.editor.entry.cursor = start;
    this.insertion = { start, count };
    this.mode = "insert";
    return true;
  }

  private target(letter: string, count: number): Target | undefined {
    const { text, cursor } = this.editor.entry;
    const to = (at: number | undefined, extent: Target["extent"] = "exclusive") =>
      at === undefined ? undefined : { at, extent };
    const stepped = (step: (at: number) => number) => stepping(cursor, count, step);
    const big = letter !== letter.toLowerCase();
    switch (letter) {
      case "h":
        return to(stepped((at) => Math.max(lineStart(text, cursor), previousBoundary(text, at))));
      case "l":
      case " ":
        return to(forward(text, cursor, count));
      case "0":
        return to(lineStart(text, cursor));
      case "^":
        return to(firstNonBlank(text, cursor));
      case "$":
        return to(lineEnd(text, cursor));
      case "|":
        return to(forward(text, lineStart(text, cursor), count - 1));
      case "w":
      case "W":
        return to(stepped((at) => nextWord(text, at, big)));
      case "b":
      case "B":
        return to(stepped((at) => previousWord(text, at, big)));
      case "e":
      case "E":
        return to(
          stepped((at) => endOfWord(text, at, big)),
          "inclusive",
        );
      case "%":
        return to(partner(text, cursor), "inclusive");
      case "j":
      case "k":
        return to(
          stepped((at) => nextLine(text, at, letter === "j" ? 1 : -1) ?? at),
          "lines",
        );
      case "G":
        return to(firstNonBlank(text, text.length), "lines");
      case "g":
        return this.character() === "g" ? to(0, "lines") : undefined;
      default:
        return this.find(letter, count);
    }
  }

  private find(letter: string, count: number): Target | undefined {
    const { text, cursor } = this.editor.entry;
    if (/^[ft]$/i.test(letter)) lastFind = [letter, this.character()];
    else if (letter !== ";" && letter !== ",") return undefined;
    if (!lastFind?.[1]) return undefined;
    const kind = letter === "," ? swappedCase(lastFind[0]) : lastFind[0];
    let at = findCharacter(text, cursor, kind, lastFind[1], count);
    // A repeated `t` would otherwise stay where it is.
    if (at === cursor && /[;,]/.test(letter)) at = findCharacter(text, cursor, kind, lastFind[1], count + 1);
    return at === undefined ? undefined : { at, extent: /[ft]/.test(kind) ? "inclusive" : "exclusive" };
  }

  /** What an operator covers, and whether that is whole lines. */
  private range(operator: string, motion: string, count: number): [Range | undefined, lines: boolean] {
    const { text, cursor } = this.editor.entry;
    if (motion === "i" || motion === "a") {
      const kind = this.character();
      return [kind === "" ? undefined : textObject(text, cursor, kind, motion === "a", count), false];
    }
    let target: Target | undefined;
    const byWords = motion === "w" || motion === "W";
    if (motion === operator) target = this.target("j", count - 1);
    else if (operator === "c" && byWords && /\S/.test(text[cursor] ?? ""))
      target = {
        at: stepping(cursor - 1, count, (at) => endOfWord(text, at, motion === "W")),
        extent: "inclusive",
      };
    else target = this.target(motion, count);
    if (target === undefined) return [undefined, false];
    const [start, end] = [Math.min(cursor, target.at), Math.max(cursor, target.at)];
    if (target.extent === "lines") return [[lineStart(text, start), lineEnd(text, end)], true];
    if (target.extent === "inclusive") return [[start, nextBoundary(text, end)], false];
    // The last word of a line does not take the line break with it.
    return [[start, byWords ? start + text.slice(start, end).replace(/\n\s*$/, "").length : end], false];
  }

  private operate(operator: string, motion: string, count: number): boolean {
    const { entry } = this.editor;
    const { text } = entry;
    const [range, lines] = this.range(operator, motion, count);
    if (range === undefined) return false;
    let [start, end] = range;
    if (end > start) register = { text: text.slice(start, end), lines };
    if (operator === "y") {
      if (!lines) entry.cursor = start;
      return true;
    }
    if (lines && operator === "d")
      [start, end] = end < text.length ? [start, end + 1] : [Math.max(0, start - 1), end];
    entry.replace(start, end, "");
    entry.cursor = lines && operator === "d" ? firstNonBlank(entry.text, start) : start;
    return operator === "d" || this.insertAt(start, 1);
  }

  private put(after: boolean, count: number): boolean {
    const { entry } = this.editor;
    const { text, cursor } = entry;
    if (register.text === "") return false;
    if (register.lines && text !== "") {
      const at = (after ? lineEnd : lineStart)(text, cursor);
      entry.replace(at, at, (after ? `\n${register.text}` : `${register.text}\n`).repeat(count));
      entry.cursor = at + Number(after);
    } else {
      const at = after ? forward(text, cursor, 1) : cursor;
      entry.replace(at, at, register.text.repeat(count));
      entry.cursor = previousBoundary(entry.text, entry.cursor);
    }
    return true;
  }
}

function stepping(at: number, count: number, step: (at: number) => number): number {
  for (let before; count > 0 && at !== before; count--) at = step((before = at));
  return at;
}

/** By characters, as far as the line's end. */
function forward(text: string, from: number, count: number): number {
  const end = lineEnd(text, from);
  return stepping(from, count, (at) => Math.min(end, nextBoundary(text, at)));
}

function swappedCase(text: string): string {
  return Array.from(text, (one) => (one === one.toLowerCase() ? one.toUpperCase() : one.toLowerCase())).join(
    "",
  );
}
