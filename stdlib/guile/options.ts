/** The lists through which scripts see and change the options of the reader, the printer and the debugger. */
import { displayToString, options } from "../../shell/api/ports.ts";
import { any, Library, listOf, miscError, optional, symbol } from "../../shell/api/primitives.ts";
import { arrayToList, intern, Sym, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

type Group = keyof typeof options;

const HELP: { [G in Group]: Record<keyof (typeof options)[G], string> } = {
  read: {
    positions: "Note where each datum was read.",
    "case-insensitive": "Fold symbols to lower case.",
    keywords: "Also read :name ('prefix) or name: ('postfix) as a keyword.",
    "r6rs-hex-escapes": "End \\x escapes with a semicolon, after any number of digits.",
    "square-brackets": "Read [ and ] as parentheses.",
    "hungry-eol-escapes": "Skip the indentation after an escaped newline in a string.",
    "curly-infix": "Read {a + b} as (+ a b).",
    "r7rs-symbols": "Read |a b| as one symbol.",
  },
  print: {
    "highlight-prefix": "What goes before a highlighted value.",
    "highlight-suffix": "What goes after a highlighted value.",
    "quote-keywordish-symbols":
      "Quote :name and name: always (#t), never (#f), or if they read as keywords ('reader).",
    "escape-newlines": "Write a newline in a string as \\n.",
    "r7rs-symbols": "Write unusual symbols between vertical bars.",
  },
  debug: {
    backwards: "Accepted for Guile's sake; it changes nothing.",
    width: "Accepted for Guile's sake; it changes nothing.",
    depth: "Accepted for Guile's sake; it changes nothing.",
    backtrace: "Accepted for Guile's sake; it changes nothing.",
    stack: "Accepted for Guile's sake; it changes nothing.",
    "show-file-name": "Accepted for Guile's sake; it changes nothing.",
    "warn-deprecated": "Accepted for Guile's sake; it changes nothing.",
  },
};

/** A flag is on when the list names it. These others are followed by their value. */
function takesValue(name: string): boolean {
  return /^(keywords|highlight-.*|quote-keywordish-symbols|width|depth|stack|show-file-name)$/.test(name);
}

function settingsOf(group: Group): Record<string, Value> {
  return { ...options[group] };
}

function asList(group: Group): Value {
  const entries = Object.entries(settingsOf(group)).reverse();
  return arrayToList(
    entries.flatMap(([name, value]) =>
      takesValue(name) ? [intern(name), value] : value ? [intern(name)] : [],
    ),
  );
}

/** Sets each flag in `items` to `flag`, and each other option to the value after it. */
function change(group: Group, settings: Record<string, Value>, items: Value[], flag: boolean): void {
  const who = `${group}-options-interface`;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (!(item instanceof Sym && Object.hasOwn(settings, item.name))) {
      throw miscError("Unknown option name: ~S", [item], who);
    }
    if (!takesValue(item.name)) settings[item.name] = flag;
    else if (!flag) continue;
    else if (++i < items.length) settings[item.name] = items[i];
    else throw miscError("Option ~S needs a value", [item], who);
  }
  Object.assign(options, { [group]: settings });
}

for (const group of ["read", "print", "debug"] as const) {
  library.define(
    `${group}-options-interface settings`,
    [optional(listOf(any))],
    `Return the list of ${group} options in force. Given such a list, put it in force afterwards.`,
    (items) => {
      const old = asList(group);
      if (items === undefined) return old;
      const settings = settingsOf(group);
      for (const name in settings) if (!takesValue(name)) settings[name] = false;
      change(group, settings, items, true);
      return old;
    },
  );
}

library.define(
  "%change-options group items on?",
  [symbol, listOf(any), any],
  "Turn the options in ITEMS on or off, and return the list of those now in force.",
  ({ name }, items, on) => {
    change(name as Group, settingsOf(name as Group), items, on !== false);
    return asList(name as Group);
  },
);

library.define(
  "%options-help group",
  [symbol],
  "Return a table of the options in GROUP.",
  ({ name: group }) => {
    const help: Record<string, string> = HELP[group as Group];
    const lines = Object.entries(settingsOf(group as Group)).map(([name, value]) => {
      const shown = takesValue(name) ? displayToString(value) : value ? "yes" : "no";
      return `${name.padEnd(26)}${shown.padEnd(8)}${help[name]}\n`;
    });
    return lines.join("");
  },
);
