/** `${x@Q}` and the other operators that are a letter. */
import { decodeEscapes } from "../grammar/escapes.ts";
import type { Shell } from "../shell.ts";
import { follow, storedIn } from "../state/access.ts";
import { AssociativeArray } from "../state/arrays.ts";
import { attributeLetters, declarationText, quotedEntries } from "./declarations.ts";
import { expandPrompt } from "./prompts.ts";
import { alwaysQuoted } from "./quoting.ts";
import { List } from "./sinks.ts";
import { changeCase } from "./string-operators.ts";
import type { Found, Subject } from "./subjects.ts";

export function transform(shell: Shell, letter: string, { cell }: Subject, found: Found): string | List {
  const variable = cell && follow(shell, cell.top)?.variable;
  const letters = variable ? attributeLetters(variable) : "";
  const each = (change: (text: string) => string) =>
    found instanceof List
      ? new List(found.items.map(change), found.star)
      : found === undefined
        ? ""
        : change(found);
  const stored = cell && storedIn(shell, cell);
  const array = found instanceof List && typeof stored === "object" ? stored : undefined;
  const star = found instanceof List && found.star;
  switch (letter) {
    case "E":
      return each((text) => decodeEscapes(text, "quote").text.split("\0", 1)[0]);
    case "P":
      return each((text) => expandPrompt(shell, text));
    case "U":
    case "u":
    case "L":
      return each((text) => changeCase(text, letter === "U" ? "^^" : letter === "u" ? "^" : ",,"));
    case "a":
      return found === undefined || (found instanceof List && found.items.length === 0 && letters)
        ? letters
        : each(() => letters);
    case "A": {
      if (variable === undefined)
        return found instanceof List && found.items.length > 0
          ? new List(["set", "--", ...found.items.map(alwaysQuoted)], star)
          : "";
      if (array !== undefined)
        return new List(/^(\S+) (\S+) (.*)/s.exec(declarationText(variable))!.slice(1), star);
      const prefix = `${letters && `declare -${letters} `}${variable.cell.name}`;
      return found === undefined ? letters && prefix : each((text) => `${prefix}=${alwaysQuoted(text)}`);
    }
    case "K":
      if (array === undefined) break;
      return (
        quotedEntries(array).flat().join(" ") +
        (array instanceof AssociativeArray && array.size > 0 ? " " : "")
      );
    case "k":
      if (array === undefined) break;
      return new List(
        array.keys().flatMap((key) => [`${key}`, array.get(key as never)!]),
        star,
      );
  }
  return each(alwaysQuoted);
}
