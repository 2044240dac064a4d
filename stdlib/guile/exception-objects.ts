/** Exception objects and their types. */
import {
  any,
  compound,
  exceptionArguments,
  exceptionFromThrow,
  exceptionKind,
  findPart,
  instanceOf,
  isException,
  isExceptionType,
  Library,
  listOf,
  makeExceptionType,
  miscError,
  partsOf,
  procedure,
  rest,
  standardType,
  symbol,
  type Type,
  wrongArgumentCount,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  type Procedure,
  RecordType,
  type Result,
  type Value,
  withSignature,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

const recordType = instanceOf(RecordType);

const exception: Type<Value> = (value) => {
  if (isException(value)) return value;
  throw miscError("not a exception ~S", [value], false);
};

for (const name of [
  "&exception",
  "&compound-exception",
  "&error",
  "&programming-error",
  "&non-continuable",
  "&quit-exception",
  "&exception-with-kind-and-args",
] as const) {
  library.lazyConstant(name, () => standardType(name));
}

library.define("exception? obj", [any], "Return true if OBJ is an exception object.", isException);

library.define("exception-type? obj", [any], "Return true if OBJ is an exception type.", isExceptionType);

library.define(
  "make-exception-type name parent fields",
  [symbol, any, listOf(symbol)],
  "Return a new subtype of the exception type PARENT, with the further FIELDS.",
  (name, parent, fields) => {
    if (!isExceptionType(parent)) throw miscError("parent is not a exception type ~S", [parent], false);
    if (!parent.extensible) throw miscError("parent type is final", [], false);
    const repeated = fields.find((field, i) => parent.fields.includes(field) || fields.indexOf(field) < i);
    if (repeated !== undefined) throw miscError("duplicate field ~S", [repeated], false);
    return makeExceptionType(name, parent, fields);
  },
);

library.define(
  "make-exception exceptions",
  [rest(exception)],
  "Return an exception that is made of all the parts of EXCEPTIONS.",
  (exceptions) => compound(exceptions.flatMap(partsOf)),
);

library.define(
  "simple-exceptions exception",
  [exception],
  "Return the list of the parts of EXCEPTION.",
  (value) => arrayToList(partsOf(value)),
);

function unary(body: (depth: number, value: Value) => Result): Procedure {
  const self: Procedure = (depth, count, value) => {
    if (count !== 1) throw wrongArgumentCount(self);
    return body(depth - 1, value);
  };
  return withSignature(self, { clauses: [{ required: ["obj"], optional: [], keywords: [] }] });
}

library.define(
  "exception-predicate type",
  [recordType],
  "Return a procedure that tells whether an object is an exception with a part of TYPE.",
  (type) => unary((_depth, value) => findPart(value, type) !== undefined),
);

library.define(
  "exception-accessor type proc",
  [recordType, procedure],
  "Return a procedure that calls PROC on an exception's first part of TYPE.",
  (type, access) =>
    unary((depth, value) => {
      const found = findPart(value, type);
      if (found !== undefined) return access(depth, 1, found);
      throw miscError("object is not an exception of the right type ~S ~S", [value, type], false);
    }),
);

library.define(
  "make-exception-from-throw key args",
  [symbol, listOf(any)],
  "Return the exception that (apply throw KEY ARGS) raises.",
  (key, args) => exceptionFromThrow(key, args),
);

library.define(
  "exception-kind obj",
  [any],
  "Return the key that catch sees when OBJ is raised.",
  exceptionKind,
);

library.define(
  "exception-args obj",
  [any],
  "Return the arguments that catch sees when OBJ is raised.",
  exceptionArguments,
);
