/** What each key does. docs/editing.md lists them for the user. */
import { Entry } from "./entry.ts";
import { argumentStart, lineEnd, lineStart, nextLine, wordEnd, wordStart } from "./motion.ts";
import { Recall } from "./recall.ts";
import type { Outcome } from "./request.ts";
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
  finish(outcome: Outcome["kind"]): void;
}

type Command = (editor: Controls) => void;
type Motion = (text: string, at: number) => number;

const KEYS: readonly [names: string, command: Command][] = [
  ["C-b left", moving(previousBoundary)],
  ["C-f right", advancing(nextBoundary, lineEnd)],
  ["M-b M-left C-left", moving(wordStart)],
  ["M-f M-right C-right", advancing(wordEnd, wordEnd)],
  ["C-a home", moving(lineStart)],
  ["C-e end", advancing(lineEnd, lineEnd)],
  ["M-< C-home", moving(() => 0)],
  ["M-> C-end", moving((text) => text.length)],
  ["C-M-b", moving(datumStart)],
  ["C-M-f", moving(datumEnd)],
  ["C-M-u", moving(listStart)],
  ["C-p up", (editor) => changeLine(editor, -1)],
  ["C-n down", (editor) => changeLine(editor, 1)],
  ["M-p M-up", ({ recall }) => recall.step(1)],
  ["M-n M-down", ({ recall }) => recall.step(-1)],
  ["M-. M-_", ({ recall }) => recall.takeArgument()],
  ["C-r", (editor) => editor.startSearch()],

  ["backspace", deleting(previousBoundary)],
  ["delete", deleting(nextBoundary)],
  ["C-d", (editor) => (editor.entry.text === "" ? editor.finish("end") : deleting(nextBoundary)(editor))],
  ["C-k", killing((text, at) => (text[at] === "\n" ? at + 1 : lineEnd(text, at)))],
  ["C-u", killing((text, at) => (text[at - 1] === "\n" ? at - 1 : lineStart(text, at)))],
  ["C-w", killing(argumentStart)],
  ["M-backspace", killing(wordStart)],
  ["M-d C-delete", killing(wordEnd)],
  ["C-M-k", killing(datumEnd)],
  ["C-y", ({ entry }) => entry.yank()],
  ["M-y", ({ entry }) => entry.yankOlder()],
  ["C-@", ({ entry }) => (entry.mark = entry.cursor)],
  ["M-w", ({ entry }) => entry.copyTo(entry.mark)],
  ["C-x,C-x", ({ entry }) => ([entry.mark, entry.cursor] = [entry.cursor, entry.mark])],
  ["C-_ C-x,C-u C-x,u", ({ entry }) => entry.undo()],
  ["M-/ C-M-_", ({ entry }) => entry.redo()],

  ["C-t", transposeCharacters],
  ["M-t", transposing(wordStart, wordEnd)],
  ["C-M-t", transposing(datumStart, datumEnd)],
  ["M-u", recasing((word) => word.toUpperCase())],
  ["M-l", recasing((word) => word.toLowerCase())],
  ["M-c", recasing((word) => word.toLowerCase().replace(/[\p{L}\p{N}]/u, (first) => first.toUpperCase()))],

  ["enter", (editor) => editor.enter()],
  ["M-enter", (editor) => editor.breakLine()],
  ["tab", (editor) => editor.tab(1)],
  ["S-tab", (editor) => editor.tab(-1)],
  ["C-v C-q", (editor) => editor.insertLiteral()],
  ["C-l", (editor) => editor.clearScreen()],
  ["C-z", (editor) => editor.suspend()],
  ["C-c", (editor) => editor.finish("interrupted")],
  ["hangup", (editor) => editor.finish("end")],
];

/** Two keys in a row are named with a comma between them. */
export function commandFor(name: string): Command | undefined {
  return KEYS.find(([names]) => names.split(" ").includes(name))?.[1];
}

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
