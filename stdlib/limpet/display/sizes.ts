/** A number of bytes as short text. */
export const PREFIXES = "KMGTPE";

export function sizeText(bytes: number, si = false): string {
  const base = si ? 1000 : 1024;
  let amount = Math.abs(bytes);
  const sign = bytes < 0 ? "-" : "";
  if (Math.round(amount) < base) return `${sign}${Math.round(amount)} B`;
  let power = -1;
  // The test is on the rounded amount, so that nothing is shown as 1024.0 KiB.
  do amount /= base;
  while (++power < PREFIXES.length - 1 && Number(amount.toFixed(1)) >= base);
  const prefix = si ? PREFIXES[power].replace("K", "k") : `${PREFIXES[power]}i`;
  return `${sign}${amount.toFixed(1)} ${prefix}B`;
}
