/** Secrets: strings whose text limpet keeps out of everything that it prints by itself. */
import { Str } from "./string.ts";

export const MASK = "***";

/** The text of every secret that this process has made. */
export const secretTexts = new Set<string>();

/** It is a string, so every primitive that takes a string takes a secret and gets its text. */
export class Secret extends Str {
  constructor(text: string) {
    super(text);
    this.readOnly = true;
    secretTexts.add(text);
  }
}
