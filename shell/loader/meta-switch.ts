/** The `\` switch. A `#!` line can pass only one word, so this takes the others from the script's second line. */
import { decodeText } from "../../posix/text.ts";
import { readWholeFile } from "../system/files/opening.ts";
import { checkReadable, UsageError } from "../system/usage-error.ts";

const ESCAPES: Record<string, string | undefined> = {
  "\\": "\\",
  " ": " ",
  "\t": "\t",
  "\n": "\n",
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** Given the words after `\`, gives those that stand for the whole command line. */
export function expandMetaSwitch(words: string[]): string[] {
  const [file] = words;
  if (file === undefined) throw new UsageError("missing script after the \\ switch");
  checkReadable(file);
  const text = decodeText(readWholeFile(file));
  const lineEnd = text.indexOf("\n");
  return (lineEnd < 0 ? [] : splitLine(text, lineEnd + 1, file)).concat(words);
}

/** Splits the line of switches into words. Every space ends a word, so two spaces in a row make an empty word. */
function splitLine(text: string, start: number, file: string): string[] {
  const words: string[] = [];
  let word = "";
  for (let at = start; at < text.length && text[at] !== "\n"; at++) {
    const fault = (what: string) => new UsageError(`${file}:2:${at - start + 1}: ${what} among the switches`);
    const char = text[at];
    if (char === "\t") throw fault("a tab without a backslash");
    if (char === " ") {
      words.push(word);
      word = "";
    } else if (char !== "\\") {
      word += char;
    } else {
      const octal = /^[0-7]{3}/.exec(text.slice(at + 1, at + 4))?.[0];
      const meant = octal ? String.fromCharCode(parseInt(octal, 8)) : ESCAPES[text[at + 1]];
      if (meant === undefined) throw fault("an unknown escape");
      word += meant;
      at += octal?.length ?? 1;
    }
  }
  return word === "" ? words : [...words, word];
}
