/** A bar that shows a proportion. */
const WIDEST = 40;

/** With its brackets it takes at most `columns`, unless those are too few for any bar. */
export function barText(done: number, total: number, columns: number): string {
  const width = Math.max(1, Math.min(WIDEST, columns - 2));
  const filled = done >= total ? width : Math.max(0, Math.floor((width * done) / total));
  return `[${"#".repeat(filled).padEnd(width, "-")}]`;
}
