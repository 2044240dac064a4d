/** Waiting for a completer without holding up the keyboard. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import type { Terminal } from "./terminal.ts";

const [CTRL_C, TAB, NEWLINE, RETURN] = [0x03, 0x09, 0x0a, 0x0d];
/** How long after Tab a completer may keep typed text from showing. */
const TYPING_MS = 300;
/** The same for text that came together with the Tab, from a program or over a slow link. */
const BURST_MS = 1000;
/** The same for Enter, since to run the half-typed word is worse than to wait. */
const ENTER_MS = 3000;

/**
 * Gives true once `fd` can be read, and false if the user has gone on typing or pressed Ctrl-C. Other keys are kept for
 * the editor. `show` draws the entry with a note below it.
 */
export function waitUnlessTyping(terminal: Terminal, fd: number, show: (note: string) => void): boolean {
  const start = monotonicMilliseconds();
  const typingMs = terminal.hasInput() ? BURST_MS : TYPING_MS;
  const typed: number[] = [];
  const isEntered = () => typed.at(-1) === NEWLINE || typed.at(-1) === RETURN;
  try {
    for (let shown = false; ;) {
      const isIdle = typed.every((byte) => byte === TAB);
      const limit = isEntered() ? ENTER_MS : !isIdle ? typingMs : shown ? Infinity : TYPING_MS;
      // What follows an Enter is for the command, and is not read.
      const ready = terminal.waitAlsoFor(
        fd,
        Math.max(0, start + limit - monotonicMilliseconds()),
        !isEntered(),
      );
      if (ready === "other") return true;
      if (ready === "key") {
        const byte = terminal.readByte();
        if (byte !== undefined && byte !== CTRL_C) {
          typed.push(byte);
          continue;
        }
      } else if (isIdle) {
        show("completing... (Ctrl-C gives up)");
        shown = true;
        continue;
      }
      // More Tabs would only start the completer again.
      while (typed[0] === TAB) typed.shift();
      return false;
    }
  } finally {
    terminal.unread(typed);
  }
}
