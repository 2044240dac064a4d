/** What the terminal may be sent. The colours are the basic ones, so that they follow the user's palette. */
import { getenv } from "../../posix/environment.ts";

export const STYLES = {
  plain: "",
  command: "\x1b[32m",
  error: "\x1b[31m",
  keyword: "\x1b[35m",
  string: "\x1b[33m",
  constant: "\x1b[36m",
  variable: "\x1b[36m",
  operator: "\x1b[35m",
  comment: "\x1b[90m",
  hint: "\x1b[90m",
  partner: "\x1b[1;4m",
  selected: "\x1b[7m",
} as const;

export type Style = keyof typeof STYLES;

export const RESET = "\x1b[m";

/** Whether the terminal cannot be relied on to move its cursor. */
export function terminalIsDumb(): boolean {
  return ["dumb", "unknown", ""].includes(getenv("TERM") ?? "");
}

export function coloursWanted(): boolean {
  return !terminalIsDumb() && !getenv("NO_COLOR");
}
