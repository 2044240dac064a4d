/** Syntax objects and macros, as Scheme sees them. */
import { unparse } from "../compiler/unparse.ts";
import { declare, getterTypes } from "../expander/declarations.ts";
import { meaningOf } from "../expander/expand.ts";
import { expandTopLevel } from "../expander/top-level.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { Library } from "../runtime/primitives/library.ts";
import {
  any,
  instanceOf,
  named,
  optional,
  orFalse,
  procedure,
  symbol,
  text,
  truth,
  type Type,
} from "../runtime/primitives/types.ts";
import { positionOf, sourceOf, syntaxError } from "../runtime/syntax/errors.ts";
import { Macro, variableTransformers } from "../runtime/syntax/macro.ts";
import {
  type Context,
  expansion,
  Mark,
  resolve,
  sameBinder,
  sameMeaning,
  useScope,
} from "../runtime/syntax/scopes.ts";
import { stripSyntax, wrapDatum } from "../runtime/syntax/strip.ts";
import { type Identifier, isIdentifier, Syntax, syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import { variadic, withSignature } from "../runtime/values/procedures.ts";
import { sourcePositions } from "../runtime/values/source-properties.ts";
import { intern, NIL, Pair, type Procedure, type Value, Values } from "../runtime/values/values.ts";

export const library = new Library("computes");

function identifierFor(who: string): Type<Identifier> {
  return (value) => {
    if (isIdentifier(value)) return value;
    throw syntaxError(who, "invalid argument", value);
  };
}

library.define(
  "identifier? x",
  [any],
  "Return #t if X is a syntax object that holds a symbol.",
  isIdentifier,
);

const [bound, free] = ["bound-identifier=?", "free-identifier=?"].map(identifierFor);

library.define(
  "bound-identifier=? a b",
  [bound, bound],
  "Return #t if a binding of A would bind B.",
  sameBinder,
);
library.define(
  "free-identifier=? a b",
  [free, free],
  "Return #t if A and B refer to the same binding.",
  (a, b) => sameMeaning(a, b, useScope()),
);
library.define("syntax->datum syntax", [any], "Return SYNTAX as plain data.", (syntax) =>
  stripSyntax(syntax),
);

/** A list has the context of its first identifier, which for a macro's use is the keyword. */
function contextOf(template: Value): Context | undefined {
  for (
    let pair;
    !(template instanceof Syntax && template.context) && (pair = unwrap(template)) instanceof Pair;
  )
    template = pair.car;
  return template instanceof Syntax ? template.context : undefined;
}

/** In a sealed module, an identifier that a library's macro wrote is no key to that library's other names. */
function permitted(context: Context | undefined): Context | undefined {
  let oldest = context;
  while (oldest?.parent !== undefined) oldest = oldest.parent;
  return useScope().module.sealed && oldest?.scope.module.sealed === false ? undefined : context;
}

library.define(
  "datum->syntax template datum source",
  [any, any, named(any)],
  "Return DATUM as syntax whose names mean what they would where TEMPLATE stands.  SOURCE gives its position.",
  (template, datum, source) =>
    wrapDatum(
      datum,
      permitted(contextOf(template)),
      source instanceof Pair ? sourcePositions.get(source) : positionOf(source),
    ),
);

library.define(
  "syntax-source syntax",
  [any],
  "Return the file, line and column of SYNTAX as an association list, or #f.",
  (syntax) => sourceOf(syntax instanceof Syntax ? syntax.position : undefined),
);

let temporaries = 0;

library.define("generate-temporaries items", [any], "Return a new identifier for each of ITEMS.", (list) => {
  const { items, tail } = syntaxItems(list);
  if (unwrap(tail) !== NIL) throw syntaxError("generate-temporaries", "invalid argument", list);
  const context = new Mark().context(useScope(), undefined);
  return arrayToList(items.map(() => new Syntax(intern(`t-${++temporaries}`), undefined, context)));
});

library.define(
  "syntax-violation who message form subform",
  [any, text, any, optional(any)],
  "Raise a syntax error about FORM, or about the SUBFORM within it.",
  (who, message, form, subform) => {
    throw syntaxError(stripSyntax(who), message, form, subform);
  },
);

library.define(
  "make-variable-transformer transformer",
  [procedure],
  "Return a TRANSFORMER that also sees (set! keyword value).",
  (transformer) => {
    const wrapper: Procedure = withSignature(
      (depth, _count, form) => transformer(depth, 1, form),
      variadic(),
    );
    variableTransformers.add(wrapper);
    return wrapper;
  },
);

library.define("macroexpand form", [any], "Return FORM with every macro in it expanded.", (form) =>
  unparse(expandTopLevel(wrapDatum(form, undefined)).whole),
);

const macro = instanceOf(Macro, "macro");

library.define("macro? x", [any], "Return #t if X is a macro.", (x) => x instanceof Macro);
library.define("macro-name macro", [macro], "Return the name of MACRO.", ({ name }) => name);
library.define(
  "macro-type macro",
  [macro],
  "Return macro, syntax-parameter or core.",
  ({ transformer, isParameter }) => intern(isParameter ? "syntax-parameter" : transformer ? "macro" : "core"),
);
library.define(
  "macro-transformer macro",
  [macro],
  "Return the procedure of MACRO, or #f for a core form.",
  ({ transformer }) => transformer ?? false,
);
library.alias("macro-binding", "macro-transformer");
library.define(
  "make-syntax-transformer name type transformer",
  [orFalse(symbol), symbol, procedure],
  "Return a macro that expands by TRANSFORMER.  TYPE is macro or syntax-parameter.",
  (name, type, transformer) => new Macro(name ?? false, transformer, type.name === "syntax-parameter"),
);

library.define("%syntax? x", [any], "Return #t if X is a syntax object.", (x) => x instanceof Syntax);

library.define(
  "%syntax-module id",
  [identifierFor("syntax-module")],
  "Return the name of the module that ID was written in.",
  (id) => {
    const meaning = resolve(id, useScope());
    return (meaning.kind === "global" ? meaning : useScope()).module.nameList;
  },
);

library.define(
  "%syntax-local-binding id resolve-parameters?",
  [identifierFor("syntax-local-binding"), truth],
  "Return the kind of binding that ID has where the current macro is used, and a value that stands for it.",
  (id, resolveParameters) => {
    const meaning = meaningOf(id, useScope());
    if (meaning.kind === "global")
      return new Values([intern("global"), new Pair(meaning.name, meaning.module.nameList)]);
    if (meaning.kind !== "macro") {
      return new Values([intern(meaning.kind === "variable" ? "lexical" : "pattern-variable"), id.datum]);
    }
    const { transformer, isParameter } = meaning.macro;
    const kind = isParameter && !resolveParameters ? "syntax-parameter" : transformer ? "macro" : "other";
    return new Values([intern(kind), transformer ?? false]);
  },
);

library.define(
  "%locally-bound-identifiers id",
  [identifierFor("syntax-locally-bound-identifiers")],
  "Return the lexical identifiers in scope where the current macro is used, outermost first.",
  () => {
    const found: Value[] = [];
    for (let scope = expansion.use?.scope; scope !== undefined; scope = scope.parent) {
      for (const [name, context] of scope.binders()) found.push(new Syntax(name, undefined, context));
    }
    return arrayToList(found.reverse());
  },
);

library.define(
  "%use-position",
  [],
  "Return the position of the macro use that is being expanded, or #f.",
  () => sourceOf(expansion.use?.position),
);

library.define(
  "%note-getter! getter type",
  [symbol, symbol],
  "Remember that the record type called TYPE has a getter called GETTER.",
  (getter, type) => declare("getter", currentModule(), getter, type.name),
);
library.define(
  "%getter-types getter",
  [symbol],
  "Return the names of the record types expanded so far that have a getter called GETTER.",
  (getter) => arrayToList(getterTypes.get(getter) ?? []),
);
