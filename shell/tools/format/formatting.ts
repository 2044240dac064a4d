/** Formatting a whole source text, or refusing to. */
import { SourceReader } from "../../reader/reader.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { stripSyntax } from "../../runtime/syntax/strip.ts";
import { languageOf, piecesOf, schemeOnly } from "../mixed-files.ts";
import { indent } from "./layout.ts";
import { rulesFor } from "./rules.ts";

/**
 * Raises the reader's error if the text cannot be read. `path` is where it is kept, and `name` what errors call it.
 * The command lines of an init file stay as they are.
 */
export function formatText(text: string, name: string, path: string): string {
  const [mark] = /^\ufeff?/.exec(text)!;
  const source = text.slice(mark.length);
  const language = path === "-" ? "scheme" : languageOf(path, source);
  if (language === "sh")
    throw miscError("only Scheme can be formatted, and this is a shell script", [], false);
  const dataOf = (whole: string) => dataIn(schemeOnly(whole, piecesOf(whole, language)), name);
  const data = dataOf(source);
  const rules = rulesFor(source, path);
  const result = piecesOf(source, language)
    .map(({ kind, start, end }) =>
      kind === "scheme" ? indent(source.slice(start, end), rules) : source.slice(start, end),
    )
    .join("");
  if (result !== source && dataOf(result) !== data)
    throw miscError("indenting this file would change its meaning", [], false);
  return mark + result;
}

function dataIn(text: string, name: string): string {
  const reader = new SourceReader(text.replaceAll("\r\n", "\n"), name);
  const data: string[] = [];
  for (let form; (form = reader.read()) !== undefined;) data.push(writeToString(stripSyntax(form, true)));
  return data.join("\n");
}
