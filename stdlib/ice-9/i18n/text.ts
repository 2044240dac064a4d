/** Sorting and changing case by a locale's rules. */
import { collate } from "../../../posix/locales.ts";
import { char, type Library, text, type Type } from "../../../shell/api/primitives.ts";
import { Char, titlecase } from "../../../shell/api/values.ts";
import { type Locale, optionalLocale } from "./locale.ts";

type Mapping = (text: string, locale: Locale) => string;

/** The languages for which Unicode has rules of their own. */
function specialLanguage(locale: Locale): string | undefined {
  return /^(tr|az|lt)(?![a-z])/.exec(locale.nameFor("CTYPE"))?.[0];
}

const upcase: Mapping = (text, locale) => {
  const language = specialLanguage(locale);
  return language ? text.toLocaleUpperCase(language) : text.toUpperCase();
};

const downcase: Mapping = (text, locale) => {
  const language = specialLanguage(locale);
  return language ? text.toLocaleLowerCase(language) : text.toLowerCase();
};

const capitalize: Mapping = (text, locale) => {
  const language = specialLanguage(locale);
  const title = (letter: string) =>
    language && letter === "i"
      ? letter.toLocaleUpperCase(language)
      : String.fromCodePoint(titlecase(letter.codePointAt(0)!));
  return downcase(text, locale).replace(
    /(\p{L})([\p{L}\p{M}\p{N}_'’]*)/gu,
    (_word, first: string, rest: string) => title(first) + rest,
  );
};

const fold: Mapping = (text, locale) => downcase(upcase(text, locale), locale);

const charText: Type<string> = (value, position) => String.fromCodePoint(char(value, position).codePoint);

const ORDERS = [
  ["<", -1, "sorts before"],
  [">", 1, "sorts after"],
  ["=", 0, "sorts with"],
] as const;

export function defineText(library: Library): void {
  for (const [kind, type] of [
    ["string", text],
    ["char", charText],
  ] as const) {
    for (const [sign, order, meaning] of ORDERS) {
      const parameters = [type, type, optionalLocale] as const;
      library.define(
        `${kind}-locale-ci${sign}? a b locale`,
        parameters,
        `Return #t if A ${meaning} B in the locale, case aside.`,
        (a, b, locale) => collate(locale.nameFor("COLLATE"), fold(a, locale), fold(b, locale)) === order,
      );
      if (order === 0) continue;
      library.define(
        `${kind}-locale${sign}? a b locale`,
        parameters,
        `Return #t if A ${meaning} B in the locale.`,
        (a, b, locale) => collate(locale.nameFor("COLLATE"), a, b) === order,
      );
    }
  }

  for (const [name, map, meaning] of [
    ["upcase", upcase, "upper"],
    ["downcase", downcase, "lower"],
    ["titlecase", capitalize, "title"],
  ] as const) {
    library.define(
      `string-locale-${name} string locale`,
      [text, optionalLocale],
      `Return STRING in ${meaning} case, by the locale's rules.`,
      map,
    );
    library.define(
      `char-locale-${name} char locale`,
      [charText, optionalLocale],
      `Return CHAR in ${meaning} case, if that is one character by the locale's rules.`,
      (letter, locale) => {
        const mapped = map(letter, locale);
        return Char.of(([...mapped].length === 1 ? mapped : letter).codePointAt(0)!);
      },
    );
  }
}
