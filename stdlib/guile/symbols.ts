/** Symbols and keywords. */
import { any, keyword, Library, listOf, optional, rest, symbol, text } from "../../shell/api/primitives.ts";
import { charItem, intern, Keyword, Str, Sym, textOf } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define("symbol? x", [any], "Return #t if X is a symbol.", (x) => x instanceof Sym);

library.define(
  "symbol->string symbol",
  [symbol],
  "Return the name of SYMBOL, as a read-only string.",
  (s) => {
    const name = new Str(s.name);
    name.readOnly = true;
    return name;
  },
);

library.define("string->symbol name", [text], "Return the symbol called NAME.", (name) => intern(name));
library.alias("string-ci->symbol", "string->symbol");

const spelledBy = (codes: number[]) => intern(textOf(Uint32Array.from(codes)));

library.define("symbol chars", [rest(charItem)], "Return the symbol that CHARS spell.", spelledBy);
library.define(
  "list->symbol chars",
  [listOf(charItem)],
  "Return the symbol that the list CHARS spells.",
  (codes) => spelledBy(codes),
);

library.define(
  "symbol-append symbols",
  [rest(symbol)],
  "Return the symbol whose name joins those of SYMBOLS.",
  (symbols) => intern(symbols.map((s) => s.name).join("")),
);

library.define(
  "make-symbol name",
  [text],
  "Return a new symbol called NAME, unlike any other.",
  (name) => new Sym(name),
);

library.define(
  "symbol-interned? symbol",
  [symbol],
  "Return #f if SYMBOL came from make-symbol.",
  (s) => s.interned,
);

let generated = 100;

library.define(
  "gensym prefix",
  [optional(text, " g")],
  "Return a symbol named by PREFIX and a new number.",
  (prefix) => intern(prefix + generated++),
);

library.define("keyword? x", [any], "Return #t if X is a keyword.", (x) => x instanceof Keyword);
library.define("symbol->keyword symbol", [symbol], "Return the keyword with the name of SYMBOL.", (s) =>
  Keyword.of(s),
);
library.define(
  "keyword->symbol keyword",
  [keyword],
  "Return the symbol with the name of KEYWORD.",
  (k) => k.symbol,
);

library.define(
  "keyword-like-symbol->keyword symbol",
  [symbol],
  "Return the keyword that SYMBOL, such as :key, stands for.",
  (s) => Keyword.of(s.name.slice(1)),
);
