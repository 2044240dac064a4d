/** The text of `--help`. */
import type { Switch } from "./plan.ts";

const HELP_COLUMN = 22;

export function helpText(switches: readonly Switch[], scshSwitches: readonly Switch[]): string {
  const row = (heading: string, help: string) =>
    heading.length < HELP_COLUMN
      ? `  ${heading.padEnd(HELP_COLUMN)}${help}\n`
      : `  ${heading}\n  ${" ".repeat(HELP_COLUMN)}${help}\n`;
  const rowOf = ({ names, argument, optional, help }: Switch) => {
    if (optional) return row(`${names[0]}[=${argument}]`, help);
    const joint = names[0].startsWith("--") ? "=" : " ";
    return row(names.join(", ") + (argument === undefined ? "" : joint + argument), help);
  };
  return (
    "Usage: limpet [SWITCH]... [FILE [ARGUMENT]...]\n" +
    "Run the Scheme script FILE or, with no FILE, start the prompt.\n\n" +
    switches.map(rowOf).join("") +
    row("\\ FILE", "read switches from the second line of FILE") +
    "\nAfter --scsh, or under the name scsh:\n" +
    scshSwitches.map(rowOf).join("")
  );
}
