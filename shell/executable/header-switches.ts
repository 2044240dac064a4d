/** The switches that a script's own header starts it with. */
import { readFile } from "../../posix/descriptors.ts";
import { decodeText } from "../../posix/text.ts";
import { expandMetaSwitch } from "../loader/meta-switch.ts";

/** On the `#!` line, or on a line of sh that follows it. */
const COMMAND = /^(?:#!|\s*exec\s).*?\b(limpet|guile|scsh)[-.\d]*\}?"?(?:[ \t]+(.*))?$/m;

export function headerSwitches(script: string): string[] {
  const text = decodeText(readFile(script));
  if (!text.startsWith("#!")) return [];
  const header = text.split(/!#|\n\(/, 1)[0];
  const [, program, rest = ""] = COMMAND.exec(header.replace(/(?<=\n.*)\\\n/g, " ")) ?? [];
  const words =
    rest.trim() === "\\"
      ? expandMetaSwitch([script])
      : Array.from(rest.match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? [], (word) =>
          word.replace(/(['"])(.*?)\1/g, "$2"),
        );
  const end = words.findIndex((word) => ["-s", "$0", script].includes(word));
  return [...(program === "scsh" ? ["--scsh"] : []), ...words.slice(0, end < 0 ? undefined : end)];
}
