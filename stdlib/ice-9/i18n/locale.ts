/** Locale objects, and what the C library knows of them. */
import { setlocale } from "../../../posix/calendar.ts";
import { constant } from "../../../posix/constants.ts";
import { langinfo } from "../../../posix/locales.ts";
import { codecNamed, decodeBytes } from "../../../shell/api/ports.ts";
import { instanceOf, optional } from "../../../shell/api/primitives.ts";
import { addressOf, type Printer, SchemeObject } from "../../../shell/api/values.ts";

export const CATEGORIES = ["CTYPE", "COLLATE", "TIME", "NUMERIC", "MONETARY", "MESSAGES"] as const;
export type Category = (typeof CATEGORIES)[number];

export class Locale extends SchemeObject {
  /** `nameFor` gives the system's locale that rules a category. */
  constructor(readonly nameFor: (category: Category) => string) {
    super();
  }

  /** An item of <langinfo.h> that is text. */
  text(category: Category, item: string, offset = 0): string {
    const name = this.nameFor(category);
    return decodeBytes(
      langinfo(name, item, offset),
      codecNamed(langinfo(name, "CODESET").toString()),
      "substitute",
    );
  }

  /** An item that is a small number, or `undefined` if the locale does not say. */
  number(category: Category, item: string): number | undefined {
    const value = langinfo(this.nameFor(category), item)[0] ?? 0;
    return value < CHAR_MAX ? value : undefined;
  }

  grouping(category: Category, item: string): Grouping {
    const sizes = [...langinfo(this.nameFor(category), item)];
    const stop = sizes.findIndex((size) => size >= CHAR_MAX);
    return { sizes: stop < 0 ? sizes : sizes.slice(0, stop), repeats: stop < 0 && sizes.length > 0 };
  }

  print(out: Printer): void {
    out.text(`#<locale ${addressOf(this).toString(16)}>`);
  }
}

/** The sizes of the groups of digits, from the right, and whether the last size goes on being used. */
export interface Grouping {
  readonly sizes: readonly number[];
  readonly repeats: boolean;
}

const CHAR_MAX = 127;

export const globalLocale = new Locale((category) => setlocale(constant(`LC_${category}`)));

export const optionalLocale = optional(instanceOf(Locale, "locale"), globalLocale);
