/** Declaring primitives: the types of their arguments, and the errors that they raise. */
export { attempt } from "../runtime/exceptions/attempt.ts";
export { onFile, subjectOf } from "../runtime/exceptions/error-subject.ts";
export {
  type Irritant,
  keywordError,
  miscError,
  notApplicable,
  outOfBounds,
  outOfRange,
  SchemeError,
  StandardError,
  systemError,
  toValue,
  wrongArgumentCount,
  wrongType,
} from "../runtime/exceptions/errors.ts";
export { placesOfCapture, placesOfRaise, raisesBeingHandled } from "../runtime/exceptions/places.ts";
export { raise, RaisedError } from "../runtime/exceptions/raise.ts";
export { Raised } from "../runtime/exceptions/raised.ts";
export {
  exceptionArguments,
  exceptionFromThrow,
  exceptionKind,
  exitCodeFor,
} from "../runtime/exceptions/throws.ts";
export {
  allStandardTypes,
  compound,
  findPart,
  isException,
  isExceptionType,
  makeExceptionType,
  part,
  partsOf,
  standardType,
} from "../runtime/exceptions/types.ts";
export { Library } from "../runtime/primitives/library.ts";
export {
  any,
  bytevector,
  char,
  endOfRange,
  hashBound,
  index,
  instanceOf,
  int,
  integer,
  integerIn,
  keyword,
  listOf,
  named,
  optional,
  orFalse,
  pair,
  procedure,
  rest,
  satisfying,
  string,
  symbol,
  text,
  truth,
  type Type,
  vector,
} from "../runtime/primitives/types.ts";
