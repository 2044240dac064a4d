/** Raising and handling exceptions. `throw` and `catch` are the same mechanism as the rest, seen through keys. */
import { callable, gatherArguments, Prompt, within, withPrompt } from "../../shell/api/control.ts";
import {
  any,
  isExceptionType,
  keywordError,
  Library,
  named,
  optional,
  procedure,
  raise,
  Raised,
  rest,
  StandardError,
  symbol,
  wrongArgumentCount,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  intern,
  isProcedure,
  Keyword,
  list,
  type Procedure,
  type Result,
  Str,
  Sym,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

function badArgument(who: string, position: number, value: Value): StandardError {
  const message = "Wrong type argument in position ~a: ~a";
  return new StandardError("wrong-type-arg", who, message, [position, value], list(value));
}

function checkedHandler(who: string, position: number, handler: Value): Procedure {
  if (isProcedure(handler)) return handler;
  throw badArgument(who, position, handler);
}

/** The values that `options` gives for the keywords with these `names`. */
function keywordValues(options: readonly Value[], names: readonly string[]): (Value | undefined)[] {
  const values: (Value | undefined)[] = [undefined, undefined];
  for (let i = 0; i < options.length; i += 2) {
    const key = options[i];
    if (!(key instanceof Keyword)) throw keywordError("Invalid keyword", key, false);
    const which = names.indexOf(key.symbol.name);
    if (which < 0) throw keywordError("Unrecognized keyword", key, false);
    if (i + 1 === options.length) throw keywordError("Keyword argument has no value", key, false);
    values[which] = options[i + 1];
  }
  return values;
}

const RAISE_KEYWORDS = ["continuable?"];
const HANDLER_KEYWORDS = ["unwind?", "unwind-for-type"];

library.defineRaw(
  "raise-exception obj continuable?",
  [any, named(any)],
  "Call the current exception handler on OBJ. If CONTINUABLE? is true, return what the handler returns.",
  function self(depth, count, exception, ...options): Result {
    if (count === 0) throw wrongArgumentCount(self);
    const continuable = count > 1 && (keywordValues(options, RAISE_KEYWORDS)[0] ?? false) !== false;
    return raise(depth, Raised.of(exception), continuable);
  },
);

library.defineRaw(
  "with-exception-handler handler thunk unwind? unwind-for-type",
  [procedure, procedure, named(any), named(any)],
  "Call THUNK with HANDLER as the current exception handler. It runs where an exception is raised; or, with " +
    "UNWIND?, after THUNK is left, and then only for the exceptions of the type or key UNWIND-FOR-TYPE.",
  function self(depth, count, handler, thunk, ...options): Result {
    if (count < 2) throw wrongArgumentCount(self);
    const who = "with-exception-handler";
    const handle = checkedHandler(who, 1, handler);
    const values = keywordValues(options, HANDLER_KEYWORDS);
    if ((values[0] ?? false) === false) {
      return within(depth, { kind: "handler", procedure: handle, key: undefined }, callable(thunk));
    }
    const type = values[1] ?? true;
    if (type !== true && !(type instanceof Sym) && !isExceptionType(type)) {
      const message = "Wrong type argument for #:unwind-for-type: ~a";
      throw new StandardError("wrong-type-arg", who, message, [type], list(type));
    }
    return withPrompt(depth, new Prompt(undefined, handle, type, false), callable(thunk));
  },
);

function throwTo(depth: number, keyAndArguments: Value[]): Result {
  if (!(keyAndArguments[0] instanceof Sym)) throw badArgument("throw", 1, keyAndArguments[0]);
  return raise(depth, Raised.ofThrow(keyAndArguments), false);
}

library.defineRaw(
  "throw key args",
  [symbol, rest(any)],
  "Raise an exception of the kind KEY, with ARGS for the handler of a catch.",
  function self(depth, count, ...args): Result {
    if (count === 0) throw wrongArgumentCount(self);
    return throwTo(depth, gatherArguments(count, args));
  },
);

library.defineRaw(
  "catch key thunk handler pre-unwind-handler",
  [any, procedure, procedure, optional(procedure)],
  "Call THUNK. If it throws to KEY, or to any key if KEY is #t, leave it and call HANDLER on the key and " +
    "arguments. PRE-UNWIND-HANDLER is called on them first, where they were thrown.",
  function self(depth, count, key, thunk, handler, early): Result {
    if (count < 3 || count > 4) throw wrongArgumentCount(self);
    if (key !== true && !(key instanceof Sym)) throw badArgument("catch", 2, key);
    const prompt = new Prompt(undefined, checkedHandler("catch", 3, handler), key, true);
    const body =
      count === 4 && early !== false ? watched(key, thunk, checkedHandler("catch", 4, early)) : thunk;
    return withPrompt(depth, prompt, typeof body === "function" ? body : () => callable(body));
  },
);

/** `thunk` with a throw handler around it. */
function watched(key: Value, thunk: Value, handler: Procedure): Procedure {
  const body: Procedure = (depth) => callable(thunk)(depth, 0);
  return (depth) => within(depth, { kind: "handler", procedure: handler, key }, body);
}

library.defineControl(
  "with-throw-handler key thunk handler",
  [any, any, any],
  "Call THUNK. If it throws to KEY, call HANDLER on the key and arguments, there, and then let the throw go on.",
  (depth, key, thunk, handler) => {
    if (key !== true && !(key instanceof Sym)) throw badArgument("with-throw-handler", 1, key);
    return watched(key, thunk, checkedHandler("with-throw-handler", 3, handler))(depth, 0);
  },
);

library.defineRaw(
  "scm-error key origin message irritants data",
  [symbol, any, any, any, any],
  "Throw to KEY with the usual arguments: who failed, a format string, the list of its arguments, and DATA.",
  function self(depth, count, ...args): Result {
    if (count !== 5) throw wrongArgumentCount(self);
    return throwTo(depth, args);
  },
);

library.defineRaw(
  "error message irritants",
  [optional(any), rest(any)],
  "Throw a misc-error that displays MESSAGE and writes each of the IRRITANTS.",
  (depth, count, ...args) => {
    const format = count === 0 ? "?" : "~A" + " ~S".repeat(count - 1);
    const irritants = count > 0 && arrayToList(gatherArguments(count, args));
    return throwTo(depth, [intern("misc-error"), false, new Str(format, format.length), irritants, false]);
  },
);
