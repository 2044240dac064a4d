/** Reading an entry on a terminal that cannot move its cursor. The kernel does what editing there is. */
import { decodeText } from "../../../posix/text.ts";
import { promptParts } from "./layout.ts";
import type { Outcome, Request } from "./request.ts";
import type { Terminal } from "./terminal.ts";
import { visible } from "../../terminal/characters.ts";

export function readPlainLines(terminal: Terminal, { prompt, language }: Request): Outcome {
  const words = promptParts(prompt).filter((_, i) => i % 2 === 0);
  terminal.write(words.join("").split("\n").map(visible).join("\n"));
  const bytes: number[] = [];
  for (;;) {
    const byte = terminal.readByte();
    if (byte === undefined) terminal.write("\n");
    if (byte === undefined && bytes.length === 0) return { kind: "end" };
    if (byte === undefined || byte === 0x0a) {
      const text = decodeText(Uint8Array.from(bytes));
      if (byte === undefined || (language?.isComplete?.(text) ?? true)) return { kind: "entry", text };
      terminal.write("... ");
    }
    bytes.push(byte);
  }
}
