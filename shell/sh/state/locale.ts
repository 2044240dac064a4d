/** What the locale decides: whether a character is a byte, and how texts sort. */
import { unlessFailing } from "../../../posix/errno.ts";
import { collate } from "../../../posix/locales.ts";
import { encodeText } from "../../../posix/text.ts";
import { compareText } from "../../runtime/text/order.ts";
import { byte } from "../grammar/escapes.ts";
import type { Shell } from "../shell.ts";
import { getVariable } from "./access.ts";

export const NOT_ASCII = /[^\0-\x7f]/;

function localeFor(shell: Shell, category: string): string {
  return getVariable(shell, "LC_ALL") || getVariable(shell, category) || getVariable(shell, "LANG") || "C";
}

export function countsBytes(shell: Shell): boolean {
  return !/utf-?8/i.test(localeFor(shell, "LC_CTYPE"));
}

/** The text with each byte as a character of its own. `joinBytes` undoes it. */
export function asBytes(text: string): string {
  return NOT_ASCII.test(text) ? Array.from(encodeText(text), byte).join("") : text;
}

/** The text in the units that the locale counts in. */
export function inUnits(shell: Shell, text: string): string {
  return NOT_ASCII.test(text) && countsBytes(shell) ? asBytes(text) : text;
}

export function collation(shell: Shell): (a: string, b: string) => number {
  const locale = localeFor(shell, "LC_COLLATE");
  if (/^(?:C|POSIX)(?:\.|$)/.test(locale) || unlessFailing(() => collate(locale, "", "")) === undefined)
    return compareText;
  return (a, b) => collate(locale, a, b) || compareText(a, b);
}
