/** Formatting a whole source text, or refusing to. */
import { SourceReader } from "../../reader/reader.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { stripSyntax } from "../../runtime/syntax/strip.ts";
import { indent } from "./layout.ts";
import { rulesFor } from "./rules.ts";

/** Raises the reader's error if the text cannot be read. `path` is where it is kept, and `name` what errors call it. */
export function formatText(text: string, name: string, path: string | undefined): string {
  const [mark] = /^\ufeff?/.exec(text)!;
  const source = text.slice(mark.length);
  const data = dataIn(source, name);
  const result = indent(source, rulesFor(source, path));
  if (result !== source && dataIn(result, name) !== data)
    throw miscError("indenting this file would change its meaning", [], false);
  return mark + result;
}

function dataIn(text: string, name: string): string {
  const reader = new SourceReader(text.replaceAll("\r\n", "\n"), name);
  const data: string[] = [];
  for (let form; (form = reader.read()) !== undefined;) data.push(writeToString(stripSyntax(form, true)));
  return data.join("\n");
}
