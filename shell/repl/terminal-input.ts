/** Reading what a person types. */
import { standardPorts } from "../runtime/ports/current.ts";
import { readLine } from "../runtime/ports/read-text.ts";
import { isComplete } from "./entries.ts";

export const typed: string[] = [];

/** Gives `undefined` at the end of the input. */
export function readTypedText(prompt: string): string | undefined {
  const [input, output] = standardPorts;
  const lines: string[] = [];
  do {
    output.writeString(lines.length === 0 ? prompt : "... ");
    const line = readLine(input);
    if (line === undefined) return undefined;
    lines.push(line);
  } while (!isComplete(lines.join("\n")));
  typed.push(lines.join("\n"));
  return typed.at(-1);
}
