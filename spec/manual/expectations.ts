/** What an example claims: its output, and the values after `; =>`. */

/** `actual`, or else `shown` itself if that fits it. In `shown`, `...` is any text in a line, or alone any lines. */
export function asShown(actual: string, shown: string): string {
  const quote = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = tidy(shown)
    .split("\n")
    .map((line) => (line.trim() === "..." ? "(?:.*\n)*" : `${line.split("...").map(quote).join(".*")}\n`));
  return new RegExp(`^${pattern.join("")}$`).test(`${tidy(actual)}\n`) ? shown : actual;
}

/** A page cannot show blanks at the end of a line. */
const tidy = (text: string) => text.replace(/[ \t\r]+$/gm, "").trimEnd();

/** Refuses a comment that looks like a result but would not be checked. */
export function refuseUncheckedResults(script: string): void {
  const line = script.split("\n").find((text) => /\)\s+; *(["(]|#[tf\\(]|-?\d+$)/.test(text));
  if (line) throw new Error(`Write a result as "; => value": ${line}`);
}
