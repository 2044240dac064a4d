/** Reading redirections, and the bodies of here-documents. */
import type { Source } from "./source.ts";
import type { HereDocument, Part, Redirection, RedirectionOperator } from "./tree.ts";
import type { WordReader } from "./words.ts";

const START = /(?:\d{1,9}|\{[A-Za-z_]\w*(?:\[[^\]\s]+\])?\})?(?=[<>](?!\())|(?=&>)/y;
const OPERATORS: readonly RedirectionOperator[] = [
  "<<<",
  "<<-",
  "<<",
  "<>",
  "<&",
  "<",
  ">>",
  ">|",
  ">&",
  ">",
  "&>>",
  "&>",
];

/** Gives undefined if no redirection starts here. A here-document's body is left for `readDocument`. */
export function readRedirection(words: WordReader): Redirection | undefined {
  const { source } = words;
  const start = source.at;
  const before = source.match(START);
  if (before === undefined) return undefined;
  const operator = OPERATORS.find((one) => source.take(one))!;
  source.note("redirection", start);
  source.skipBlanks();
  if (!words.atWord()) source.failUnexpected();
  const target = words.word("target");
  const descriptor = before === "" ? undefined : before[0] === "{" ? before.slice(1, -1) : Number(before);
  const document: HereDocument | undefined =
    operator === "<<" || operator === "<<-"
      ? { delimiter: withoutQuotes(target.text), text: "", parts: [] }
      : undefined;
  return { operator, descriptor, target, document, start, end: source.at };
}

/**
 * Reads the lines of a body. `parse` finds the expansions in it. With `inParentheses`, the line that ends it may go on
 * with the `)` of a substitution, as bash allows.
 */
export function readDocument(
  source: Source,
  { operator, target, document }: Redirection,
  inParentheses: boolean,
  parse: (text: string, line: number) => readonly Part[],
): void {
  const delimiter = operator === "<<-" ? document!.delimiter.replace(/^\t+/, "") : document!.delimiter;
  const literal = /['"]|\\[^\n]/.test(target.text);
  const firstLine = source.lineAt(source.at);
  const token = source.open("document");
  let text = "";
  for (;;) {
    source.readThrough((line) => line.includes(delimiter));
    if (operator === "<<-") source.match(/\t+/y);
    const start = source.at;
    let line = source.takeLine();
    while (!literal && /(?<!\\)(?:\\\\)*\\\n$/.test(line)) line = line.slice(0, -2) + source.takeLine();
    if (line === "") source.endedEarly = true;
    if (line === "" || line === delimiter || line === `${delimiter}\n`) break;
    if (inParentheses && line.startsWith(`${delimiter})`)) {
      source.at = start + delimiter.length;
      break;
    }
    text += line.endsWith("\n") ? line : `${line}\n`;
  }
  if (!source.endedEarly) source.close(token);
  document!.text = text;
  document!.parts = literal ? [{ kind: "text", text, quoted: true }] : parse(text, firstLine);
}

function withoutQuotes(text: string): string {
  return text.replace(
    /\\\n|\\([^])|\$?'([^']*)'|\$?"((?:[^"\\]|\\[^])*)"/g,
    (_, escaped?: string, single?: string, double?: string) =>
      escaped ?? single ?? double?.replace(/\\([$`"\\])/g, "$1") ?? "",
  );
}
