/** Scheme's data: pairs, strings, records, arrays and tables. */
export { BitVector } from "../runtime/arrays/bit-vector.ts";
export { sameBytes, tagOf, UniformVector } from "../runtime/arrays/bytevector.ts";
export { formatNamed, IntegerFormat, type NumberFormat } from "../runtime/arrays/formats.ts";
export {
  arrayToLists,
  listsToArray,
  type OpenBounds,
  outlineOfRank,
} from "../runtime/arrays/nested-lists.ts";
export { elementType, type Storage, storageTagged, typeOf } from "../runtime/arrays/storage.ts";
export {
  array,
  ArrayView,
  type Axis,
  type Bounds,
  bounds,
  rowMajor,
  sizeOf,
  viewOf,
  wrongIndexCount,
} from "../runtime/arrays/view.ts";
export { CHAIN_COUNT, EQ, EQUAL, type Equivalence, EQV } from "../runtime/tables/hashing.ts";
export { HashTable, Table } from "../runtime/tables/table.ts";
export { hold, read, release, type Slot, WeakTable } from "../runtime/tables/weak-table.ts";
export {
  charItem,
  checkIndex,
  codePoint,
  from,
  rangeEnd,
  rangeText,
  stringItem,
  to,
  writable,
} from "../runtime/text/arguments.ts";
export { anyCase } from "../runtime/text/case-sets.ts";
export {
  downcase,
  downcaseText,
  foldcase,
  foldcaseText,
  titlecase,
  upcase,
  upcaseText,
} from "../runtime/text/case.ts";
export { CharSet, charSet, members } from "../runtime/text/char-set.ts";
export { DIGIT, FULL, GRAPHIC, LETTER, LOWER_CASE, UPPER_CASE, WHITESPACE } from "../runtime/text/classes.ts";
export * as classes from "../runtime/text/classes.ts";
export { CODE_LIMIT, CodeSet, isEscapedByte } from "../runtime/text/code-set.ts";
export { compareStrings } from "../runtime/text/order.ts";
export { detached } from "../runtime/text/parts.ts";
export { isEqual, isEqv } from "../runtime/values/equality.ts";
export { makeGuardian, releaseUnreachable } from "../runtime/values/guardians.ts";
export { checkLength, LONGEST_SEQUENCE } from "../runtime/values/limits.ts";
export { arrayToList, list, listToArray, properLength, stringList } from "../runtime/values/lists.ts";
export { formatPosition, type Place, type Position } from "../runtime/values/place.ts";
export { accepts, type Clause, signatureOf, variadic, withSignature } from "../runtime/values/procedures.ts";
export {
  type Fielded,
  fieldNames,
  isFielded,
  RecordInstance,
  RecordType,
  recordTypes,
  wrongRecord,
} from "../runtime/values/records.ts";
export { Secret, secretTexts } from "../runtime/values/secrets.ts";
export { sourcePositions, supportsSourceProperties } from "../runtime/values/source-properties.ts";
export { Str, textOf } from "../runtime/values/string.ts";
export {
  addressOf,
  Char,
  Complex,
  EOF,
  type ExactInteger,
  Flonum,
  intern,
  isNumber,
  isProcedure,
  Keyword,
  NIL,
  Pair,
  type Printer,
  type Procedure,
  Ratio,
  type Real,
  type Result,
  type SchemeNumber,
  SchemeObject,
  Sym,
  Unique,
  UNSPECIFIED,
  type Value,
  Values,
} from "../runtime/values/values.ts";
