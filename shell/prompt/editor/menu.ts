/** Completing a word, and the list that shows when there is a choice. */
import type { Entry } from "./entry.ts";
import type { Key } from "./keys.ts";
import type { Candidate, Completions, Span } from "./language.ts";
import type { Layout } from "./layout.ts";
import { bestMatches } from "./names.ts";
import { clip, previousBoundary, visible, widthOf } from "../../terminal/characters.ts";
import { coloursWanted } from "../../terminal/colours.ts";

const GAP = 2;
const MOST_ROWS = 12;
/** Typing one of these ends the word, or starts another part of it. */
const ENDS_NARROWING = /[\s/=\\'"`$;&|<>()]/;

/** Puts in as much as is certain. Gives a menu if a choice is left. */
export function complete(entry: Entry, completions: Completions): Menu | undefined {
  const { start, spell } = completions;
  let { typed } = completions;
  const candidates = [...new Map(completions.candidates.map((one) => [one.name, one])).values()];
  if (candidates.length === 0) return undefined;
  if (candidates.length === 1) {
    const [{ name, open }] = candidates;
    const text = spell(name, !open);
    // What ends the word may be there already.
    const next = entry.text[entry.cursor] ?? "";
    const isEnded = !open && /["') ]/.test(next) && text.slice(-2).includes(next);
    entry.replace(start, entry.cursor + Number(isEnded), text);
    return undefined;
  }
  candidates.sort((a, b) => (a.name < b.name ? -1 : 1));
  const shared = sharedStart(candidates[0].name, candidates[candidates.length - 1].name);
  // What matched inside the names must not be lost.
  if (shared.length > typed.length && shared.toLowerCase().includes(typed.toLowerCase()))
    entry.replace(start, entry.cursor, spell((typed = shared), false));
  return new Menu(entry, { ...completions, typed, candidates });
}

function sharedStart(a: string, b: string): string {
  let shared = "";
  for (const character of a) {
    if (!b.startsWith(character, shared.length)) break;
    shared += character;
  }
  return shared;
}

export class Menu {
  private chosen = -1;
  /** What has been typed since the menu opened, and the candidates that this leaves. */
  private added = "";
  private candidates: readonly Candidate[];
  /** The first candidate that is shown, and how many stand in a column. */
  private first = 0;
  private down = 1;
  private readonly widest: number;
  private readonly isDescribed: boolean;

  constructor(
    private readonly entry: Entry,
    private readonly completions: Completions,
  ) {
    this.candidates = completions.candidates;
    this.widest = this.candidates.reduce((most, one) => Math.max(most, widthOf(labelOf(one))), 0);
    this.isDescribed = this.candidates.some(({ description }) => description);
  }

  /** Gives false for a key that closes the menu, and must then do what it always does. */
  handle({ name, text = "" }: Key): boolean {
    const { entry, chosen, down, added } = this;
    if (name === "down" || name === "C-n") this.step(1);
    else if (name === "up" || name === "C-p") this.step(-1);
    else if (chosen >= 0 && (name === "page-down" || name === "page-up"))
      this.choose(
        Math.max(0, Math.min(chosen + (name === "page-up" ? -down : down), this.candidates.length - 1)),
      );
    else if (chosen >= 0 && !this.isDescribed && (name === "right" || name === "left")) {
      const beside = chosen + (name === "right" ? down : -down);
      if (beside >= 0 && beside < this.candidates.length) this.choose(beside);
    } else if (chosen < 0 && name === "text" && !ENDS_NARROWING.test(text) && this.narrow(added + text))
      entry.type(text);
    else if (chosen < 0 && name === "backspace" && added !== "") {
      this.narrow(added.slice(0, previousBoundary(added, added.length)));
      entry.deleteTo(previousBoundary(entry.text, entry.cursor));
    } else return false;
    return true;
  }

  /** Gives the menu that is left. After narrowing, Tab completes afresh among the candidates that remain. */
  tab(direction: 1 | -1): Menu | undefined {
    const { completions, candidates, added } = this;
    if (added !== "" && this.chosen < 0)
      return complete(this.entry, { ...completions, typed: completions.typed + added, candidates });
    this.step(direction);
    return this;
  }

  private narrow(added: string): boolean {
    const { candidates, typed } = this.completions;
    const left = added === "" ? candidates : bestMatches(candidates, typed + added);
    if (left.length > 0) [this.candidates, this.added, this.first] = [left, added, 0];
    return left.length > 0;
  }

  private step(direction: 1 | -1): void {
    const from = this.chosen < 0 && direction < 0 ? 0 : this.chosen;
    this.choose((from + direction + this.candidates.length) % this.candidates.length);
  }

  /** Puts the candidate in the entry. */
  private choose(index: number): void {
    const { entry, completions } = this;
    this.chosen = index;
    entry.replace(completions.start, entry.cursor, completions.spell(this.candidates[index].name, false));
  }

  /** Uses no more than `room` rows. Candidates with descriptions scroll by the row, and columns by the page. */
  addTo(layout: Layout, room: number): void {
    const { candidates, isDescribed } = this;
    const width = Math.min(
      this.widest,
      isDescribed ? Math.ceil(layout.columns * 0.6) - 1 : layout.columns - 1,
    );
    const across = isDescribed ? 1 : Math.floor((layout.columns - 1 + GAP) / (width + GAP));
    const pageSize = across * Math.max(1, Math.min(room - 1, MOST_ROWS));
    const chosen = Math.max(0, this.chosen);
    const first = (this.first = isDescribed
      ? Math.max(Math.min(this.first, chosen), chosen - pageSize + 1)
      : chosen - (chosen % pageSize));
    const end = Math.min(first + pageSize, candidates.length);
    const down = (this.down = Math.ceil((end - first) / across));
    for (let row = 0; row < down; row++) {
      layout.addLine();
      for (let i = first + row; i < end; i += down) {
        const label = clip(labelOf(candidates[i]), width);
        const note = shortened(visible(candidates[i].description ?? ""), layout.columns - 1 - width - GAP);
        const text =
          i + down < end || note !== "" ? label + " ".repeat(width + GAP - widthOf(label)) + note : label;
        const spans: Span[] = [
          { start: text.length - note.length, end: text.length, style: coloursWanted() ? "hint" : "plain" },
        ];
        if (i === this.chosen) spans.push({ start: 0, end: label.length, style: "selected" });
        layout.addText(text, spans);
      }
    }
    if (candidates.length > pageSize) {
      layout.addLine();
      layout.addText(`(${first + 1}-${end} of ${candidates.length})`, []);
    }
  }
}

function labelOf({ name, label }: Candidate): string {
  return visible(label ?? name);
}

function shortened(text: string, columns: number): string {
  return widthOf(text) <= columns ? text : columns > 3 ? `${clip(text, columns - 3)}...` : "";
}
