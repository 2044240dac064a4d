/** Translated messages, from the C library's catalogues. */
import { setlocale } from "../../posix/calendar.ts";
import { constant } from "../../posix/constants.ts";
import { bindCodeset, bindtextdomain, dcgettext, dcngettext, textdomain } from "../../posix/locales.ts";
import { index, int, Library, optional, text } from "../../shell/api/primitives.ts";

export const library = new Library();

/** What the script asked for. A message is a string of characters whatever that was, so libc always gives UTF-8. */
const codesets = new Map<string, string>();

function translate(
  look: (domain: string, category: number) => string,
  domain = textdomain(),
  category = constant("LC_MESSAGES"),
): string {
  // Asking for the locale installs the environment's.
  setlocale(category);
  bindCodeset(domain, "UTF-8");
  return look(domain, category);
}

const where = [optional(text), optional(int)] as const;

library.define(
  "gettext message domain category",
  [text, ...where],
  "Return the translation of MESSAGE for the current locale, or MESSAGE if there is none.",
  (message, ...place) => translate((domain, category) => dcgettext(domain, message, category), ...place),
);

library.define(
  "ngettext one several count domain category",
  [text, text, index, ...where],
  "Return the translation that suits COUNT of a message whose English forms are ONE and SEVERAL.",
  (one, several, count, ...place) =>
    translate((domain, category) => dcngettext(domain, one, several, count, category), ...place),
);

library.define(
  "textdomain domain",
  [optional(text)],
  "Make DOMAIN, if it is given, the default for translations. Return the default.",
  textdomain,
);

library.define(
  "bindtextdomain domain directory",
  [text, optional(text)],
  "Have DOMAIN's catalogues looked for under DIRECTORY, if it is given. Return where they are looked for.",
  (domain, directory) => bindtextdomain(domain, directory) ?? false,
);

library.define(
  "bind-textdomain-codeset domain encoding",
  [text, optional(text)],
  "Record ENCODING, if it is given, for DOMAIN, and return what is recorded or #f. Translations do not depend on it.",
  (domain, encoding) => {
    if (encoding !== undefined) codesets.set(domain, encoding);
    return codesets.get(domain) ?? false;
  },
);
