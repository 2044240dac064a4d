/** Bringing earlier entries back: by steps, as a suggestion, or just their last word. */
import type { Entry } from "./entry.ts";
import type { Past } from "./history.ts";

const WORD = /(?:[^\s'"\\]|\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*")+/g;

/** With their quoting. */
export function wordsOfEntry(text: string): string[] {
  return text.match(WORD) ?? [];
}

export class Recall {
  /** What was typed, then the entries that start with it, then those that contain it, each newest first. */
  private matches: string[] = [];
  private position = 0;
  private argumentsTaken = 0;

  constructor(
    private readonly entry: Entry,
    private readonly history: Past,
  ) {}

  /** Goes `count` entries back, or forward if that is negative, among those that match what was typed. */
  step(count: number): void {
    const { entry } = this;
    if (entry.text !== this.matches[this.position]) {
      if (count < 0) return;
      const typed = entry.text;
      const containing = this.ownEntries().filter((text) => text.includes(typed));
      this.matches = [
        ...new Set([typed, ...containing.filter((text) => text.startsWith(typed)), ...containing]),
      ];
      this.position = 0;
    }
    this.position = Math.max(0, Math.min(this.position + count, this.matches.length - 1));
    const text = this.matches[this.position];
    if (text !== entry.text) entry.replace(0, entry.text.length, text);
    entry.deed = "recalled";
  }

  /** The rest of the line, from the newest entry that starts as this one does. */
  suggestion(): string {
    const { text, cursor, deed } = this.entry;
    if (text === "" || cursor < text.length || deed === "recalled") return "";
    const match = this.history.entries().findLast((old) => old.text.startsWith(text));
    return match?.text.slice(text.length).split("\n", 1)[0] ?? "";
  }

  /** Inserts the last word of the entry before. Done again, it takes that of the one before that. */
  takeArgument(): void {
    const { entry } = this;
    if (entry.previousDeed !== "took-argument") [this.argumentsTaken, entry.mark] = [0, entry.cursor];
    const [texts, shown] = [this.ownEntries(), entry.text.slice(entry.mark, entry.cursor)];
    let word: string | undefined;
    do word = wordsOfEntry(texts[this.argumentsTaken++] ?? "").at(-1);
    while (word === shown);
    if (word !== undefined) entry.replace(entry.mark, entry.cursor, word);
    entry.deed = "took-argument";
  }

  /** Newest first. What other shells are doing meanwhile would only be in the way here. */
  private ownEntries(): string[] {
    return this.history
      .entries()
      .filter(({ foreign }) => !foreign)
      .map(({ text }) => text)
      .reverse();
  }
}
