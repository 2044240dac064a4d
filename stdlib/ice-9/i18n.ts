/** Locales. The parts are in i18n/. */
import { constant } from "../../posix/constants.ts";
import { Errno } from "../../posix/errno.ts";
import { loadLocale } from "../../posix/locales.ts";
import {
  any,
  instanceOf,
  Library,
  optional,
  StandardError,
  text,
  wrongType,
} from "../../shell/api/primitives.ts";
import { list, listToArray, type Value } from "../../shell/api/values.ts";
import { defineInformation } from "./i18n/information.ts";
import { CATEGORIES, globalLocale, Locale } from "./i18n/locale.ts";
import { defineNumbers } from "./i18n/numbers.ts";
import { defineText } from "./i18n/text.ts";

export const library = new Library();

library.constant("%global-locale", globalLocale);
library.export("%global-locale");

library.define("locale? x", [any], "Return #t if X is a locale object.", (x) => x instanceof Locale);

function categories(value: Value, position: number): Value[] {
  const items = typeof value === "number" ? [value] : listToArray(value);
  if (items?.every((item) => typeof item === "number")) return items;
  throw wrongType(value, position, "LIST_OR_INTEGER_P");
}

library.define(
  "make-locale categories name base",
  [categories, text, optional(instanceOf(Locale, "locale"))],
  "Return a locale that follows the system's locale NAME in CATEGORIES, one of the LC_ constants or a list of " +
    "them, and BASE, by default the C locale, in the rest.",
  (chosen, name, base) => {
    try {
      loadLocale(name);
    } catch (error) {
      if (!(error instanceof Errno)) throw error;
      throw new StandardError("system-error", undefined, "Failed to install locale", [], list(error.errno));
    }
    const has = (category: string) => chosen.includes(constant(`LC_${category}`));
    const names = new Map(
      CATEGORIES.map((category) => [
        category,
        has("ALL") || has(category) ? name : (base?.nameFor(category) ?? "C"),
      ]),
    );
    return new Locale((category) => names.get(category)!);
  },
);

defineText(library);
defineInformation(library);
defineNumbers(library);
