/** What a caller asks of the line editor, and what it gets back. */
import type { Past } from "./history.ts";
import type { Keymaps } from "./keymaps.ts";
import type { Language } from "./language.ts";

export interface Request {
  /** It may have colours and newlines. */
  readonly prompt: string;
  /** Gives the prompt again, after a key has run the user's code. */
  freshPrompt?(): string;
  /** Control strings for before and after it. */
  readonly promptMarks?: readonly [string, string];
  readonly keymaps?: Keymaps;
  isVi?(): boolean;
  readonly history?: Past;
  readonly language?: Language;
  /** Descriptors, 0 and 2 by default. `input` must be a terminal. */
  readonly input?: number;
  readonly output?: number;
  /** Where the cursor is, if the prompt is to go on from there and not start a row. */
  readonly column?: number;
  /** Whether Ctrl-Z stops this process's group. */
  readonly suspends?: boolean;
  readonly bracketsPastes?: boolean;
  /** What there may come to be said meanwhile. `tell` writes it to a standard port. */
  readonly news?: { waiting(): boolean; tell(): void };
}

export type Outcome =
  { readonly kind: "entry"; readonly text: string } | { readonly kind: "interrupted" | "end" };
