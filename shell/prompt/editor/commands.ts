/** The editor's commands, by readline's names where it has them. docs/learning/editing.md lists their keys for the user. */
import type { Key } from "./keys.ts";
import { Entry } from "./entry.ts";
import { argumentStart, lineEnd, lineStart, nextLine, wordEnd, wordStart } from "./motion.ts";
import { Recall } from "./recall.ts";
import { datumEnd, datumStart, listStart } from "../../reader/outline.ts";
import { nextBoundary, previousBoundary } from "../../terminal/characters.ts";

/** What a key can do to the editor. */
export interface Controls {
  readonly entry: Entry;
  readonly recall: Recall;
  /** The suggestion that is on the screen. */
  readonly suggested: string;
  enter(): void;
  breakLine(): void;
  tab(direction: 1 | -1): void;
  startSearch(): void;
  insertLiteral(): void;
  clearScreen(): void;
  suspend(): void;
  finish(ending: "entry" | "interrupted" | "end"): void;
  leaveInsertMode(): void;
  /** Runs the command of that name, if there is one. */
  runNamed(name: string): void;
  /** Waits for another key, as part of the current command. */
  nextKey(): Key;
  /** Has these keys, or the keys that these bytes make, come before any that are typed. */
  replay(keys: readonly Key[]): void;
  typeMacro(bytes: Uint8Array): void;
  /** Takes the entry off the screen and gives the terminal its usual modes, for as long as `body` runs. */
  lendTerminal(body: () => void): void;
}

export type Command = (editor: Controls) => void;
type Motion = (text: string, at: number) => number;

/** Each with its default keys. */
export const COMMANDS: readonly [name: string, keys: string, command: Command][] = [
  ["backward-char", "C-b, left", moving(previousBoundary)],
  ["forward-char", "C-f, right", advancing(nextBoundary, lineEnd)],
  ["backward-word", "M-b, M-left, C-left", moving(wordStart)],
  ["forward-word", "M-f, M-right, C-right", advancing(wordEnd, wordEnd)],
  ["beginning-of-line", "C-a, home", moving(lineStart)],
  ["end-of-line", "C-e, end", advancing(lineEnd, lineEnd)],
  ["beginning-of-entry", "M-<, C-home", moving(() => 0)],
  ["end-of-entry", "M->, C-end", moving((text) => text.length)],
  ["backward-datum", "C-M-b", moving(datumStart)],
  ["forward-datum", "C-M-f", moving(datumEnd)],
  ["backward-up-list", "C-M-u", moving(listStart)],
  ["previous-line", "C-p, up", (editor) => changeLine(editor, -1)],
  ["next-line", "C-n, down", (editor) => changeLine(editor, 1)],
  ["previous-history", "M-p, M-up", ({ recall }) => recall.step(1)],
  ["next-history", "M-n, M-down", ({ recall }) => recall.step(-1)],
  ["yank-last-arg", "M-., M-_", ({ recall }) => recall.takeArgument()],
  ["reverse-search-history", "C-r", (editor) => editor.startSearch()],

  ["backward-delete-char", "backspace", deleting(previousBoundary)],
  ["delete-char", "delete", deleting(nextBoundary)],
  [
    "delete-char-or-exit",
    "C-d",
    (editor) => (editor.entry.text === "" ? editor.finish("end") : deleting(nextBoundary)(editor)),
  ],
  ["kill-line", "C-k", killing((text, at) => (text[at] === "\n" ? at + 1 : lineEnd(text, at)))],
  ["unix-line-discard", "C-u", killing((text, at) => (text[at - 1] === "\n" ? at - 1 : lineStart(text, at)))],
  ["unix-word-rubout", "C-w", killing(argumentStart)],
  ["backward-kill-word", "M-backspace", killing(wordStart)],
  ["kill-word", "M-d, C-delete", killing(wordEnd)],
  ["kill-datum", "C-M-k", killing(datumEnd)],
  ["yank", "C-y", ({ entry }) => entry.yank()],
  ["yank-pop", "M-y", ({ entry }) => entry.yankOlder()],
  ["set-mark", "C-space, M-space", ({ entry }) => (entry.mark = entry.cursor)],
  ["copy-region-as-kill", "M-w", ({ entry }) => entry.copyTo(entry.mark)],
  [
    "exchange-point-and-mark",
    "C-x C-x",
    ({ entry }) => ([entry.mark, entry.cursor] = [entry.cursor, entry.mark]),
  ],
  ["undo", "C-_, C-x C-u, C-x u", ({ entry }) => entry.undo()],
  ["redo", "M-/, C-M-_", ({ entry }) => entry.redo()],

  ["transpose-chars", "C-t", transposeCharacters],
  ["transpose-words", "M-t", transposing(wordStart, wordEnd)],
  ["transpose-data", "C-M-t", transposing(datumStart, datumEnd)],
  ["upcase-word", "M-u", recasing((word) => word.toUpperCase())],
  ["downcase-word", "M-l", recasing((word) => word.toLowerCase())],
  [
    "capitalize-word",
    "M-c",
    recasing((word) => word.toLowerCase().replace(/[\p{L}\p{N}]/u, (first) => first.toUpperCase())),
  ],

  ["accept-line", "enter", (editor) => editor.enter()],
  ["insert-newline", "M-enter", (editor) => editor.breakLine()],
  ["complete", "tab", (editor) => editor.tab(1)],
  ["complete-backward", "S-tab", (editor) => editor.tab(-1)],
  ["quoted-insert", "C-v, C-q", (editor) => editor.insertLiteral()],
  ["clear-screen", "C-l", (editor) => editor.clearScreen()],
  ["suspend", "C-z", (editor) => editor.suspend()],
  ["cancel-entry", "C-c", (editor) => editor.finish("interrupted")],
  ["kill-whole-line", "", ({ entry }) => ((entry.cursor = 0), entry.killTo(entry.text.length))],
  ["redraw-current-line", "", (editor) => editor.lendTerminal(() => {})],
  ["vi-movement-mode", "", (editor) => editor.leaveInsertMode()],
];

function moving(motion: Motion): Command {
  return ({ entry }) => (entry.cursor = motion(entry.text, entry.cursor));
}

/** Moves, or where there is a suggestion takes as much of it as `taken` moves over. */
function advancing(motion: Motion, taken: Motion): Command {
  return ({ entry, suggested }) => {
    if (suggested === "") entry.cursor = motion(entry.text, entry.cursor);
    else entry.insert(suggested.slice(0, taken(suggested, 0)));
  };
}

function deleting(motion: Motion): Command {
  return ({ entry }) => entry.deleteTo(motion(entry.text, entry.cursor));
}

function killing(motion: Motion): Command {
  return ({ entry }) => entry.killTo(motion(entry.text, entry.cursor));
}

/** Goes on through the history, once started, without stopping at each line of a long entry. */
function changeLine({ entry, recall }: Controls, direction: 1 | -1): void {
  const place = entry.previousDeed === "recalled" ? undefined : nextLine(entry.text, entry.cursor, direction);
  if (place === undefined) recall.step(-direction);
  else entry.cursor = place;
}

function transposeCharacters({ entry }: Controls): void {
  const { text, cursor } = entry;
  const middle = cursor === lineEnd(text, cursor) ? previousBoundary(text, cursor) : cursor;
  entry.transpose(previousBoundary(text, middle), middle, middle, nextBoundary(text, middle));
}

function transposing(back: Motion, forward: Motion): Command {
  return ({ entry }) => {
    const { text, cursor } = entry;
    const second = back(text, forward(text, cursor));
    const first = back(text, second);
    entry.transpose(first, forward(text, first), second, forward(text, second));
  };
}

function recasing(change: (word: string) => string): Command {
  return ({ entry }) => {
    const end = wordEnd(entry.text, entry.cursor);
    entry.replace(entry.cursor, end, change(entry.text.slice(entry.cursor, end)));
  };
}
