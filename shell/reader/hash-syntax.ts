/** What follows a `#`, where that is a whole datum. */
import { call } from "../runtime/control/machine.ts";
import { miscError } from "../runtime/exceptions/errors.ts";
import { Fluid } from "../runtime/control/fluids.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { parseNumber } from "../runtime/numbers/parse.ts";
import type { Position } from "../runtime/values/place.ts";
import { END, type Port } from "../runtime/ports/port.ts";
import { Str } from "../runtime/values/string.ts";
import { Char, intern, NIL, Pair, Unique, type Value } from "../runtime/values/values.ts";
import { readBitVector } from "./array-literals.ts";
import type { Scanner } from "./scanner.ts";
import { readBracedSymbol, readCharacter, readHereString } from "./text-literals.ts";

/** An association list from characters to procedures, which `read-hash-extend` replaces. */
export const hashProcedures = new Fluid(NIL);

/** Whether `#.` may evaluate the datum after it. */
export const readEval = new Fluid(false);

/** Emacs Lisp's nil. It can be read, written and compared, but is neither false nor the empty list. */
export const ELISP_NIL = new Unique("#nil");

/** The datum that a procedure from `read-hash-extend` reads, if there is one for the next character. */
export function readExtension(scanner: Scanner): Value | undefined {
  for (let entries = hashProcedures.value; entries instanceof Pair; entries = entries.cdr) {
    const entry = entries.car;
    if (entry instanceof Pair && entry.car instanceof Char && entry.car.codePoint === scanner.peek()) {
      scanner.next();
      return scanner.lend((port) => call(entry.cdr, entry.car, port));
    }
  }
  return undefined;
}

/** A datum, and how it was spelled if a process form needs to know. */
export type Atom = [datum: Value, spelling?: string];

/** `code`, the character after the `#`, has been taken. Here-strings are for source alone. */
export function readHashAtom(scanner: Scanner, code: number, start: Position, inSource: boolean): Atom {
  if (code === END) throw scanner.error("unexpected end of input after #");
  const char = String.fromCodePoint(code);
  switch (char) {
    case "t":
    case "T":
      return [true, `#${char}${takeWord(scanner, "rue")}`];
    case "f":
    case "F":
      return [false, `#${char}${takeWord(scanner, "alse")}`];
    case "\\":
      return [readCharacter(scanner)];
    case "{":
      return [intern(readBracedSymbol(scanner, start))];
    case "*":
      return [readBitVector(scanner)];
    case "n": {
      const name = char + scanner.token();
      if (name === "nil") return [ELISP_NIL];
      throw scanner.error("unexpected input while reading #nil: ~a", intern(name));
    }
    case ".":
      if (readEval.get() === false)
        throw miscError("#. read expansion found and read-eval? is #f.", [], false);
      return [scanner.lend(readAndEvaluate)];
    case "<":
      // A letter is far more likely to start a pasted #<procedure ...> than to be meant as a delimiter.
      if (inSource && scanner.peek() > 32 && !/\w/.test(String.fromCodePoint(scanner.peek()))) {
        return [new Str(readHereString(scanner, start))];
      }
  }
  if (!"bodxeiBODXEI".includes(char)) throw scanner.error("Unknown # object: ~S", `#${char}`);
  const spelling = `#${char}${scanner.token()}`;
  const number = parseNumber(spelling);
  if (number === undefined) throw scanner.error("unknown # object: ~S", spelling);
  return [number, spelling];
}

function readAndEvaluate(port: Port): Value {
  return call(libraryValue("guile", "primitive-eval"), call(libraryValue("guile", "read"), port));
}

/** Takes all of `word`, in either case, or nothing. */
function takeWord(scanner: Scanner, word: string): string {
  let taken = "";
  while (taken.length < word.length && (scanner.peek() | 32) === word.charCodeAt(taken.length)) {
    taken += String.fromCharCode(scanner.next());
  }
  if (taken.length === word.length) return taken;
  if (taken !== "") scanner.unread(taken);
  return "";
}
