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

export interface Instrumented {
  script: string;
  /** A line for each value that is shown. */
  results: string;
}

/** Wraps each top-level form that is followed by `; => value` in a call that records it. No line moves. */
export function recordingResults(script: string): Instrumented {
  const lines = script.split("\n");
  let results = "";
  let start = 0;
  for (const [index, line] of lines.entries()) {
    if (/^[^\s;)]/.test(line)) start = index;
    if (/\)\s+; *(["(]|#[tf\\(]|-?\d+$)/.test(line))
      throw new Error(`Write a result as "; => value": ${line}`);
    const [, code, value] = /^(.*?);+ *=> *(.*)$/.exec(line) ?? [];
    if (value === undefined) continue;
    lines[index] = `${code}))`;
    lines[start] = `((@ (example-results) record) (lambda () ${lines[start]}`;
    results += `${value}\n`;
  }
  return { script: lines.join("\n"), results };
}
