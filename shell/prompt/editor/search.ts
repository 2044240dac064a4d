/** Searching the history as the user types. */
import { previousBoundary } from "../../terminal/characters.ts";
import type { Entry } from "./entry.ts";
import type { Past } from "./history.ts";
import type { Key } from "./keys.ts";
import type { Span } from "./language.ts";
import type { Layout } from "./layout.ts";

let lastQuery = "";

export class Search {
  private query = "";
  private failed = false;
  /** Newest first, each once. */
  private readonly texts: string[];
  private position = 0;
  /** The entry that was found, and the part of it that matched. */
  found: { readonly text: string; readonly span: Span } | undefined = undefined;

  constructor(
    private readonly entry: Entry,
    history: Past,
  ) {
    this.texts = [
      ...new Set(
        history
          .entries()
          .toReversed()
          .map(({ text }) => text),
      ),
    ];
  }

  /** Gives "passed" for a key that ends the search and must then do what it always does. */
  handle({ name, text }: Key): "searching" | "ended" | "passed" {
    if (text !== undefined) {
      this.query += text;
      this.seek(this.position, 1);
    } else if (name === "backspace" || name === "C-u" || name === "C-w") {
      this.query =
        name === "backspace" ? this.query.slice(0, previousBoundary(this.query, this.query.length)) : "";
      this.seek(0, 1);
    } else if (name === "C-r" || name === "C-s") {
      const direction = name === "C-r" ? 1 : -1;
      this.query ||= lastQuery;
      this.seek(this.found ? this.position + direction : 0, direction);
    } else {
      lastQuery = this.query || lastQuery;
      if (this.found && name !== "C-g") this.entry.replace(0, this.entry.text.length, this.found.text);
      return name === "C-g" || name === "escape" ? "ended" : "passed";
    }
    return "searching";
  }

  addTo(layout: Layout): void {
    const label = this.failed ? "failed search: " : "search: ";
    layout.addLine();
    layout.addText(`${label}${this.query}_`, []);
  }

  /** Case counts only if the query has a capital. */
  private seek(from: number, direction: 1 | -1): void {
    const { query, texts } = this;
    this.failed = query !== "";
    if (query === "") {
      [this.found, this.position] = [undefined, 0];
      return;
    }
    const fold =
      query === query.toLowerCase() ? (text: string) => text.toLowerCase() : (text: string) => text;
    for (let i = from; i >= 0 && i < texts.length; i += direction) {
      const start = fold(texts[i]).indexOf(query);
      if (start < 0) continue;
      this.found = { text: texts[i], span: { start, end: start + query.length, style: "selected" } };
      [this.position, this.failed] = [i, false];
      return;
    }
  }
}
