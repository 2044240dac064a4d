/**
 * The core procedures that are inlined. Each has a quick path for its usual operands, with every check; anything
 * else goes to the runtime or to the primitive of the same name, which gives the result or the error.
 */
import { Char, Flonum, Keyword, NIL, Sym, type Value } from "../runtime/values/values.ts";
import { homeOf } from "./callees.ts";
import { type Expression, type StaticType, truthOf } from "./statements.ts";

export interface Use {
  /** Put before a call that may fail, to give the error its place. */
  readonly at: string;
  /** A scratch variable. */
  readonly t: string;
  /** The call of the primitive itself. */
  readonly slow: string;
}

export interface Operation {
  readonly name: string;
  /** The module, or folder of modules, whose primitive it stands for. */
  readonly home: string;
  readonly type: StaticType | undefined;
  /** Whether it uses each operand once, in order. If not, they are made simple first. */
  readonly linear: boolean;
  readonly emit: (operands: readonly Expression[], use: Use) => string | Expression;
}

const ANY_COUNT = -1;
const operations = new Map<string, Operation>();

export function findOperation(name: string, count: number): Operation | undefined {
  return operations.get(`${count} ${name}`) ?? operations.get(`${ANY_COUNT} ${name}`);
}

function linear(name: string, count: number, emit: Operation["emit"], type?: StaticType): void {
  operations.set(`${count} ${name}`, { name, home: homeOf(name), type, linear: true, emit });
}

function checked(name: string, count: number, emit: Operation["emit"], type?: StaticType): void {
  operations.set(`${count} ${name}`, { name, home: homeOf(name), type, linear: false, emit });
}

const codes = (operands: readonly Expression[]) => operands.map(({ code }) => code).join(",");

/** `fast` if every test holds. An empty test is known to hold. */
function when(tests: string[], fast: string, slow: string): string {
  const test = tests.filter((one) => one !== "").join("&&");
  return test === "" ? fast : `${test}?${fast}:${slow}`;
}

function isInteger({ code, type, constant }: Expression): string {
  if (type === "integer" || type === "int32") return "";
  return constant === undefined ? `typeof ${code}==="number"` : "false";
}

function atLeast({ code, constant }: Expression, low: number): string {
  return typeof constant === "number" && constant >= low ? "" : `${code}>=${low}`;
}

// Types and equivalence.

for (const [name, test] of [
  ["pair?", "@ instanceof $Pair"],
  ["null?", "@===$NIL"],
  ["symbol?", "@ instanceof $Sym"],
  ["string?", "@ instanceof $Str"],
  ["char?", "@ instanceof $Char"],
  ["keyword?", "@ instanceof $Keyword"],
  ["vector?", "$isArray(@)"],
  ["procedure?", 'typeof @==="function"'],
  ["boolean?", 'typeof @==="boolean"'],
  ["eof-object?", "@===$EOF"],
  ["number?", "$isNumber(@)"],
  ["%absent?", "@===void 0"],
]) {
  linear(name, 1, ([x]) => test.split("@").join(x.code), "boolean");
}

linear("not", 1, ([x]) => `!${truthOf(x).code}`, "boolean");
linear("eq?", 2, ([a, b]) => `${a.code}===${b.code}`, "boolean");

function isUnique(value: Value | undefined): boolean {
  const atomic = value instanceof Sym || value instanceof Char || value instanceof Keyword || value === NIL;
  return atomic || typeof value === "number" || typeof value === "boolean";
}

function equivalence(test: string, a: Expression, b: Expression): string {
  const identical = `${a.code}===${b.code}`;
  return isUnique(a.constant) || isUnique(b.constant)
    ? identical
    : `${identical}||${test}(${a.code},${b.code})`;
}

checked("eqv?", 2, ([a, b]) => equivalence("$isEqv", a, b), "boolean");
checked("equal?", 2, ([a, b]) => equivalence("$isEqual", a, b), "boolean");
checked(
  "%one-of",
  ANY_COUNT,
  ([key, ...all]) => all.map((one) => equivalence("$isEqv", key, one)).join("||") || "false",
  "boolean",
);

// Pairs and vectors.

function chain(items: readonly Expression[], tail: string): string {
  if (items.length > 8) return `$list([${codes(items)}],${tail})`;
  return items.reduceRight((rest, item) => `new $Pair(${item.code},${rest})`, tail);
}

linear("cons", 2, ([a, b]) => chain([a], b.code));
linear("list", ANY_COUNT, (items) => chain(items, "$NIL"));
linear("cons*", ANY_COUNT, (items, use) =>
  items.length > 0 ? chain(items.slice(0, -1), items.at(-1)!.code) : use.slow,
);
linear("%append", ANY_COUNT, (lists, { at }) => `${at}$append([${codes(lists)}])`);
linear("%list->vector", 1, ([list], { at }) => `${at}$listToVector(${list.code})`);

function defineAccessors(path: string): void {
  const steps = Array.from(path, (step) => `c${step}r`)
    .reverse()
    .join("?.");
  checked(`c${path}r`, 1, ([pair], { slow }) => `(${pair.code}).${steps}??${slow}`);
  if (path.length < 4) for (const step of "ad") defineAccessors(step + path);
}

for (const step of "ad") {
  defineAccessors(step);
  checked(
    `set-c${step}r!`,
    2,
    ([pair, x], { slow }) =>
      `${pair.code} instanceof $Pair?((${pair.code}).c${step}r=${x.code},$VOID):${slow}`,
  );
}

function inRange(index: Expression, container: Expression): string[] {
  return [isInteger(index), atLeast(index, 0), `${index.code}<${container.code}.length`];
}

linear("vector", ANY_COUNT, (items) => `[${codes(items)}]`);
checked("vector-length", 1, ([v], { slow }) => `$isArray(${v.code})?${v.code}.length:${slow}`, "int32");
checked("vector-ref", 2, ([v, i], { slow }) =>
  when([`$isArray(${v.code})`, ...inRange(i, v)], `${v.code}[${i.code}]`, slow),
);
checked("vector-set!", 3, ([v, i, x], { slow }) =>
  when([`$isArray(${v.code})`, ...inRange(i, v)], `(${v.code}[${i.code}]=${x.code},$VOID)`, slow),
);

// Strings and characters.

checked("string-length", 1, ([s], { slow }) => `${s.code} instanceof $Str?${s.code}.length:${slow}`, "int32");
checked("string-ref", 2, ([s, i], { slow }) =>
  when([`${s.code} instanceof $Str`, ...inRange(i, s)], `$char(${s.code}.at(${i.code}))`, slow),
);
checked(
  "char->integer",
  1,
  ([c], { slow }) => `${c.code} instanceof $Char?${c.code}.codePoint:${slow}`,
  "int32",
);

checked("integer->char", 1, ([code], { slow }) =>
  when([isInteger(code), atLeast(code, 0), `${code.code}<0xd800`], `$char(${code.code})`, slow),
);

const isChar = ({ code, constant }: Expression) =>
  constant instanceof Char ? "" : `${code} instanceof $Char`;

// Numbers. A result beyond 2^53 is worked out again as a BigInt.

const MAX = Number.MAX_SAFE_INTEGER;

for (const [name, operator, general] of [
  ["=", "===", "$numbersEqual"],
  ["<", "<", "$less"],
  [">", ">", "$greater"],
  ["<=", "<=", "$lessOrEqual"],
  [">=", ">=", "$greaterOrEqual"],
]) {
  checked(
    name,
    2,
    ([a, b], { at }) =>
      when(
        [isInteger(a), isInteger(b)],
        `${a.code}${operator}${b.code}`,
        `${at}${general}(${codes([a, b])})`,
      ),
    "boolean",
  );
  checked(
    name,
    3,
    ([a, b, c], { slow }) =>
      when([a, b, c].map(isInteger), `${a.code}${operator}${b.code}&&${b.code}${operator}${c.code}`, slow),
    "boolean",
  );
  checked(
    `char${name}?`,
    2,
    ([a, b], { slow }) =>
      when([isChar(a), isChar(b)], `${a.code}.codePoint${operator}${b.code}.codePoint`, slow),
    "boolean",
  );
}

/**
 * Stores `result` in `t`, and tests that it is an exact integer. The 32-bit test comes first because V8 can often
 * prove it, and then drops the others.
 */
function isSafe(t: string, result: string): string {
  return `(((${t}=${result})|0)===${t}||${t}<=${MAX}&&${t}>=-${MAX})`;
}

function sum(operator: string, a: Expression, b: Expression, t: string, slow: string): string {
  if (a.constant instanceof Flonum || b.constant instanceof Flonum) return slow;
  const result = `${a.code}${operator}${b.code}`;
  if (typeof b.constant !== "number") return when([isInteger(a), isInteger(b), isSafe(t, result)], t, slow);
  const bound = b.constant > 0 === (operator === "+") ? `<=${MAX}` : `>=-${MAX}`;
  return when([isInteger(a), `(((${t}=${result})|0)===${t}||${t}${bound})`], t, slow);
}

const ONE: Expression = { code: "1", reads: 0n, scratch: 0, simple: true, type: "int32", constant: 1 };

checked("+", 2, ([a, b], { t, at }) => {
  const [x, y] = a.constant === undefined ? [a, b] : [b, a];
  return sum("+", x, y, t, `${at}$add(${codes([a, b])})`);
});
checked("-", 2, ([a, b], { t, at }) => sum("-", a, b, t, `${at}$subtract(${codes([a, b])})`));
checked("1+", 1, ([a], { t, at }) => sum("+", a, ONE, t, `${at}$add(${a.code},1)`));
checked("1-", 1, ([a], { t, at }) => sum("-", a, ONE, t, `${at}$subtract(${a.code},1)`));
checked("-", 1, ([a], { at }) => when([isInteger(a)], `0-${a.code}`, `${at}$negate(${a.code})`));
// Adding 0 turns the -0 of a product such as 0 * -1 into 0.
checked("*", 2, ([a, b], { t, at }) =>
  when(
    [isInteger(a), isInteger(b), isSafe(t, `${a.code}*${b.code}`)],
    `${t}+0`,
    `${at}$multiply(${codes([a, b])})`,
  ),
);
linear("/", 2, (operands, { at }) => `${at}$divide(${codes(operands)})`);

for (const name of ["quotient", "remainder", "modulo"]) {
  checked(name, 2, ([a, b], { at }) => {
    const slow = `${at}$${name}(${codes([a, b])})`;
    if (name === "modulo" && typeof b.constant === "number" && b.constant > 0 && 2 ** 32 % b.constant === 0)
      return when([isInteger(a)], `(${a.code}&${b.constant - 1})>>>0`, slow);
    const tests = [isInteger(a), isInteger(b), atLeast(a, 0), atLeast(b, 1), `${a.code}<=0x7fffffff`];
    return when(tests, name === "quotient" ? `${a.code}/${b.code}|0` : `${a.code}%${b.code}`, slow);
  });
}

checked(
  "zero?",
  1,
  ([a], { at }) => when([isInteger(a)], `${a.code}===0`, `${at}$isZero(${a.code})`),
  "boolean",
);
for (const [name, test] of [
  ["positive?", ")>0"],
  ["negative?", ")<0"],
  ["even?", "&1)===0"],
  ["odd?", "&1)!==0"],
]) {
  checked(name, 1, ([a], { slow }) => when([isInteger(a)], `(${a.code}${test}`, slow), "boolean");
}

checked("abs", 1, ([a], { slow }) => when([isInteger(a)], `${a.code}<0?0-${a.code}:${a.code}`, slow));
checked("min", 2, ([a, b], { slow }) =>
  when([isInteger(a), isInteger(b)], `${a.code}<${b.code}?${a.code}:${b.code}`, slow),
);
checked("max", 2, ([a, b], { slow }) =>
  when([isInteger(a), isInteger(b)], `${a.code}>${b.code}?${a.code}:${b.code}`, slow),
);
checked("exact->inexact", 1, ([a], { slow }) => when([isInteger(a)], `new $Flonum(${a.code})`, slow));

for (const [name, operator] of [
  ["logand", "$bitwiseAnd"],
  ["logior", "$bitwiseOr"],
  ["logxor", "$bitwiseXor"],
]) {
  checked(name, 2, ([a, b], { slow }) =>
    when(
      [isInteger(a), isInteger(b)],
      name === "logand" && (isWord(a) || isWord(b))
        ? `(${a.code}&${b.code})>>>0`
        : `${operator}(${codes([a, b])})`,
      slow,
    ),
  );
}

/** Whether it is a constant of 32 bits with no sign. JavaScript's own `&` looks at just those bits of any integer. */
function isWord({ constant }: Expression): boolean {
  return typeof constant === "number" && constant >>> 0 === constant;
}

checked("ash", 2, ([n, count], { t, at, slow }) => {
  const places = count.constant;
  if (typeof places !== "number" || Math.abs(places) > 31)
    return when([isInteger(n), isInteger(count)], `${at}$shift(${codes([n, count])})`, slow);
  if (places > 0) return when([isInteger(n), isSafe(t, `${n.code}*${2 ** places}`)], t, slow);
  const down = `(${n.code}|0)===${n.code}?${n.code}>>${-places}:$floor(${n.code}*${2 ** places})`;
  return when([isInteger(n)], `(${down})`, slow);
});

// The remainder of `a * b + c` by `m`, for modular-products.ts. The first says whether the second applies.

checked(
  "%small-product?",
  4,
  ([a, b, c, m]) =>
    when(
      [...[a, b, c, m].map(isInteger), ...[a, b, c].map((x) => atLeast(x, 0)), atLeast(m, 1)],
      `${m.code}<=${2 ** 34}`,
      "false",
    ),
  "boolean",
);
linear(
  "%multiply-modulo",
  4,
  ([a, b, c, m]) =>
    typeof m.constant === "number" && 2 ** 32 % m.constant === 0
      ? `($imul(${codes([a, b])})+(${c.code}|0)&${m.constant - 1})>>>0`
      : `$multiplyModulo(${codes([a, b, c, m])})`,
  "integer",
);

// Bytevectors.

const isBytes = ({ code }: Expression) => `${code} instanceof $Bytes`;

checked(
  "bytevector-length",
  1,
  ([bytes], { slow }) => when([isBytes(bytes)], `${bytes.code}.length`, slow),
  "integer",
);
checked(
  "bytevector-u8-ref",
  2,
  ([bytes, i], { slow }) => when([isBytes(bytes), ...inRange(i, bytes)], `${bytes.code}[${i.code}]`, slow),
  "int32",
);
checked("bytevector-u8-set!", 3, ([bytes, i, x], { slow }) =>
  when(
    [isBytes(bytes), ...inRange(i, bytes), isInteger(x), atLeast(x, 0), `${x.code}<256`],
    `(${bytes.code}[${i.code}]=${x.code},$VOID)`,
    slow,
  ),
);

function hasDouble(vector: Expression, index: Expression, t: string): string[] {
  return [`(${t}=(${vector.code}).doubles)!==void 0`, ...inRange(index, { ...vector, code: t })];
}

checked("f64vector-ref", 2, ([v, i], { t, slow }) =>
  when(hasDouble(v, i, t), `new $Flonum(${t}[${i.code}])`, slow),
);
checked("f64vector-set!", 3, ([v, i, x], { t, slow }) =>
  when(
    [...hasDouble(v, i, t), `${x.code} instanceof $Flonum`],
    `(${t}[${i.code}]=(${x.code}).double,$VOID)`,
    slow,
  ),
);

// Records. A script may have defined the name of the type again, as anything.

const field = (record: Expression, index: Expression) => `${record.code}.f${Number(index.constant)}`;
const isOfType = (record: Expression, type: Expression, index: Expression) =>
  typeof index.constant === "number" ? `${record.code}.rtd===${type.code}` : "false";

checked(
  "%record?",
  2,
  ([x, type]) =>
    `${x.code} instanceof $Record&&(${x.code}.rtd===${type.code}||${type.code}.has?.(${x.code})===true)`,
  "boolean",
);
checked("%record-ref", 4, ([x, type, index], { slow }) =>
  when([isOfType(x, type, index)], field(x, index), slow),
);
checked("%record-set!", 5, ([x, type, index, value], { slow }) =>
  when([isOfType(x, type, index)], `(${field(x, index)}=${value.code},$VOID)`, slow),
);
checked("%make-record", ANY_COUNT, (operands, { t, slow }) =>
  when([`(${t}=${operands[0].code}.Instance)!==void 0`], `new ${t}(${codes(operands)})`, slow),
);

// What the expander's own forms need.

linear("values", 1, ([x]) => x);
linear("%absent", 0, () => "void 0");
linear("%item", 2, ([items, index]) => `${items.code}[${index.code}]`);
linear("%match", 2, (operands) => `$matchPattern(${codes(operands)})`);
linear("%fill", 3, (operands) => `$fillTemplate(${codes(operands)})`);
linear("%count", 1, ([counter]) => `(${counter.code}.count++,$VOID)`);
linear("%no-match", 1, ([form]) => `$noMatch(${form.code})`);
linear("%macro", 3, (operands) => `new $Macro(${codes(operands)})`);
