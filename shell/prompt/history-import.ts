/** Reading the history files of other shells. */
import { decodeText } from "../../posix/text.ts";
import type { HistoryEntry } from "./editor/history.ts";

interface Format {
  /** Where the file usually is, from the home folder. */
  readonly files: readonly string[];
  read(bytes: Buffer): HistoryEntry[];
}

export const HISTORY_FORMATS: ReadonlyMap<string, Format> = new Map([
  ["bash", { files: [".bash_history"], read: fromBash }],
  ["zsh", { files: [".zsh_history", ".zhistory", ".histfile"], read: fromZsh }],
  ["fish", { files: [".local/share/fish/fish_history"], read: fromFish }],
]);

/** One entry to a line, or else from one `#time` line to the next. */
function fromBash(bytes: Buffer): HistoryEntry[] {
  const [untimed, ...timed] = decodeText(bytes).split(/^#(\d{9,})\n/m);
  const entries = untimed.split("\n").map((text) => ({ time: 0, text }));
  for (let i = 0; i < timed.length; i += 2)
    entries.push({ time: Number(timed[i]), text: timed[i + 1].trimEnd() });
  return entries;
}

/** zsh writes some bytes as 0x83 and then the byte with bit 5 flipped, and a newline with a backslash before it. */
function fromZsh(bytes: Buffer): HistoryEntry[] {
  const plain = bytes
    .toString("latin1")
    .replace(/\x83([^])/g, (_, next: string) => String.fromCharCode(next.charCodeAt(0) ^ 0x20));
  return decodeText(Buffer.from(plain, "latin1"))
    .split(/(?<!\\)\n/)
    .map((line) => {
      const [, time = "0", text] = /^(?:: *(\d+):\d+;)?([^]*)/.exec(line)!;
      return { time: Number(time), text: text.replaceAll("\\\n", "\n") };
    });
}

function fromFish(bytes: Buffer): HistoryEntry[] {
  return Array.from(
    decodeText(bytes).matchAll(/^- cmd: ([^\n]*)(?:\n +when: (\d+))?/gm),
    ([, text, time = "0"]) => ({
      time: Number(time),
      text: text.replace(/\\([\\n])/g, (_, one: string) => (one === "n" ? "\n" : one)),
    }),
  );
}
