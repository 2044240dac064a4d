/** The text being edited, with its undoing and the kill ring. */

/** What a key did, where the next key depends on it. */
export type Deed = "typed" | "killed" | "yanked" | "recalled" | "took-argument";

interface Version {
  readonly text: string;
  readonly cursor: number;
}

const KILLS_KEPT = 60;
/** Newest first. It outlives the entry. */
const kills: string[] = [];

export class Entry {
  text = "";
  cursor = 0;
  mark = 0;
  deed: Deed | undefined = undefined;
  previousDeed: Deed | undefined = undefined;
  private readonly past: Version[] = [];
  private readonly undone: Version[] = [];
  private changedByThisKey = false;
  private continues = false;

  /** All the changes that one key makes are undone together, and with those of the last key if it `continues` that one. */
  startKey(continues = false): void {
    this.previousDeed = this.deed;
    this.deed = undefined;
    this.changedByThisKey &&= continues;
    this.continues = continues;
  }

  /** Leaves the cursor after the new text. */
  replace(start: number, end: number, text: string): void {
    if (start === end && text === "") return;
    if (!this.changedByThisKey) this.past.push({ text: this.text, cursor: this.cursor });
    this.changedByThisKey = true;
    this.undone.length = 0;
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.cursor = start + text.length;
    if (this.mark > start) this.mark = Math.max(start, this.mark + this.cursor - end);
  }

  insert(text: string): void {
    this.replace(this.cursor, this.cursor, text);
  }

  /** Inserts a character. A word that is typed is undone as one. */
  type(character: string): void {
    if (!this.continues) this.changedByThisKey ||= this.previousDeed === "typed" && character !== " ";
    this.insert(character);
    this.deed = "typed";
  }

  deleteTo(place: number): void {
    this.replace(Math.min(place, this.cursor), Math.max(place, this.cursor), "");
  }

  /** Kills in a row are kept as one. */
  killTo(place: number): void {
    const goesOn = this.previousDeed === "killed";
    if (goesOn || place !== this.cursor) {
      this.copyTo(place, goesOn ? kills.shift() : "");
      this.deleteTo(place);
      this.deed = "killed";
    }
  }

  copyTo(place: number, joined = ""): void {
    const { text, cursor } = this;
    kills.unshift(place < cursor ? text.slice(place, cursor) + joined : joined + text.slice(cursor, place));
    kills.length = Math.min(kills.length, KILLS_KEPT);
  }

  yank(): void {
    if (kills.length === 0) return;
    this.mark = this.cursor;
    this.insert(kills[0]);
    this.deed = "yanked";
  }

  /** Straight after a yank, puts the kill before that one in its place. */
  yankOlder(): void {
    if (this.previousDeed !== "yanked") return;
    kills.push(kills.shift()!);
    // One undo takes back both, as in readline.
    this.changedByThisKey = true;
    this.replace(this.mark, this.cursor, kills[0]);
    this.deed = "yanked";
  }

  /** Swaps the text from `a` to `b` with that from `c` to `d`, if those are in order. */
  transpose(a: number, b: number, c: number, d: number): void {
    const { text } = this;
    if (a < b && b <= c && c < d) this.replace(a, d, text.slice(c, d) + text.slice(b, c) + text.slice(a, b));
  }

  undo(): void {
    this.restore(this.past, this.undone);
  }

  redo(): void {
    this.restore(this.undone, this.past);
  }

  private restore(from: Version[], to: Version[]): void {
    const version = from.pop();
    if (version === undefined) return;
    to.push({ text: this.text, cursor: this.cursor });
    ({ text: this.text, cursor: this.cursor } = version);
    this.mark = Math.min(this.mark, this.text.length);
  }
}
