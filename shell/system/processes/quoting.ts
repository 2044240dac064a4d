/** Words written out for a POSIX shell, so that they stay text. */

const PLAIN_WORD = /^[\w@%+=:,./-]+$/;

export function quoteWord(word: string): string {
  return PLAIN_WORD.test(word) && word[0] !== "=" ? word : quoted(word);
}

export function quoteWords(argv: readonly string[]): string {
  // A first word with "=" in it would be an assignment.
  return argv
    .map((word, index) => (index === 0 && word.includes("=") ? quoted(word) : quoteWord(word)))
    .join(" ");
}

function quoted(word: string): string {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
