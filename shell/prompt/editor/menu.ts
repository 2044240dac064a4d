/** Completing a word, and the list that shows when there is a choice. */
import { clip, visible, widthOf } from "../../terminal/characters.ts";
import type { Entry } from "./entry.ts";
import type { Candidate, Completions } from "./language.ts";
import type { Layout } from "./layout.ts";

const GAP = 2;
const MOST_ROWS = 12;

/** Puts in as much as is certain. Gives a menu if a choice is left. */
export function complete(entry: Entry, completions: Completions): Menu | undefined {
  const { start, typed, spell } = completions;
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
  if (shared.length > typed.length) entry.replace(start, entry.cursor, spell(shared, false));
  return new Menu(entry, completions, candidates);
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
  private readonly labels: string[];
  private readonly widest: number;

  constructor(
    private readonly entry: Entry,
    private readonly completions: Completions,
    private readonly candidates: readonly Candidate[],
  ) {
    this.labels = candidates.map(({ name }) => visible(name));
    this.widest = this.labels.reduce((most, label) => Math.max(most, widthOf(label)), 0);
  }

  /** Puts the next candidate, or the one before, in the entry. */
  step(direction: 1 | -1): void {
    const { entry, completions, candidates } = this;
    const from = this.chosen < 0 && direction < 0 ? 0 : this.chosen;
    this.chosen = (from + direction + candidates.length) % candidates.length;
    entry.replace(completions.start, entry.cursor, completions.spell(candidates[this.chosen].name, false));
  }

  /** Adds the page that has the chosen candidate, in columns, using no more than `room` rows. */
  addTo(layout: Layout, room: number): void {
    const { labels } = this;
    const width = Math.min(this.widest, layout.columns - 1);
    const across = Math.floor((layout.columns - 1 + GAP) / (width + GAP));
    const pageSize = across * Math.max(1, Math.min(room - 1, MOST_ROWS));
    const first = Math.max(0, this.chosen) - (Math.max(0, this.chosen) % pageSize);
    const end = Math.min(first + pageSize, labels.length);
    const down = Math.ceil((end - first) / across);
    for (let row = 0; row < down; row++) {
      layout.addLine();
      for (let i = first + row; i < end; i += down) {
        const label = clip(labels[i], width);
        const padding = i + down < end ? " ".repeat(width + GAP - widthOf(label)) : "";
        layout.addText(
          label + padding,
          i === this.chosen ? [{ start: 0, end: label.length, style: "selected" }] : [],
        );
      }
    }
    if (labels.length > pageSize) {
      layout.addLine();
      layout.addText(`(${first + 1}-${end} of ${labels.length})`, []);
    }
  }
}
