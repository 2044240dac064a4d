/** `write` and `display`. Nesting is kept on a stack in the heap, and a cycle is shown as Guile shows it. */
import { writtenBytes } from "../arrays/bytevector.ts";
import { call, runAsyncs } from "../control/machine.ts";
import { numberToString } from "../numbers/print.ts";
import { utf8 } from "../ports/codec.ts";
import type { Port } from "../ports/port.ts";
import { openOutputString } from "../ports/string-ports.ts";
import { type Encodable, writtenChar, writtenString, writtenSymbol } from "./atoms.ts";
import { isException } from "../exceptions/types.ts";
import type * as Masking from "./masking.ts";
import { writtenProcedure } from "./procedures.ts";
import { isFielded } from "../values/records.ts";
import { MASK, Secret, secretTexts } from "../values/secrets.ts";
import { Str } from "../values/string.ts";
import {
  Char,
  isNumber,
  Keyword,
  NIL,
  Pair,
  type Printer,
  type Procedure,
  SchemeObject,
  Sym,
  Unique,
  type Value,
} from "../values/values.ts";

export type PrintMode = "write" | "display";

/** Gives the text to print in place of a value, or before it. Datum labels are made this way. */
export interface Labels {
  /** `undefined` for a value without a label; `#1=` the first time, and `#1#` afterwards. */
  labelFor(value: Value): string | undefined;
  has(value: Value): boolean;
}

export function printValue(value: Value, port: Port, mode: PrintMode, labels?: Labels): void {
  const text = atomText(value, mode, port);
  if (text !== undefined) port.writeString(text);
  else new Printing(port, labels).print(value, mode);
}

export function writeToString(value: Value): string {
  return printToString(value, "write");
}

export function displayToString(value: Value): string {
  return printToString(value, "display");
}

function printToString(value: Value, mode: PrintMode): string {
  const text = atomText(value, mode, undefined);
  if (text !== undefined) return text;
  const port = openOutputString();
  new Printing(port, undefined).print(value, mode);
  return port.text;
}

/** The text of a value that has no parts, escaped as far as the encoding of `port` demands. */
export function atomText(value: Value, mode: PrintMode, port: Port | undefined): string | undefined {
  if (value instanceof Str) {
    // A string that is built from a secret, as by `(format #f "Bearer ~a" token)`, must hold its text.
    if (value instanceof Secret && (mode === "write" || port?.device.external)) return MASK;
    return mode === "write" ? writtenString(value.text, encodableOn(port)) : value.text;
  }
  if (typeof value === "number") return String(value);
  if (value instanceof Pair) return undefined;
  if (value instanceof Sym) return writtenSymbol(value);
  if (typeof value === "boolean") return value ? "#t" : "#f";
  if (value instanceof Char) {
    return mode === "write"
      ? writtenChar(value.codePoint, encodableOn(port))
      : String.fromCodePoint(value.codePoint);
  }
  if (value instanceof Unique) return value.spelling;
  if (isNumber(value)) return numberToString(value);
  if (value instanceof Keyword) return `#:${writtenSymbol(value.symbol)}`;
  if (typeof value === "function") return isFielded(value) ? undefined : writtenProcedure(value);
  return value instanceof Uint8Array ? writtenBytes(value) : undefined;
}

function encodableOn(port: Port | undefined): Encodable | undefined {
  const codec = port?.codec ?? utf8;
  return codec === utf8 || codec.stateful ? undefined : (char) => codec.encode(char) !== undefined;
}

/** Most scripts have no secret, and never load the code that masks one. */
function masked(text: string): string {
  return (require("./masking.ts") as typeof Masking).masked(text);
}

/** The containers that are being printed, outermost first. Each pair of a list so far counts as one. */
class Ancestry {
  private readonly path: Value[] = [];
  private readonly depths = new Map<Value, number>();
  /** The depth of the outermost exception among them. It is tracked only once there are secrets. */
  private exceptionDepth = Infinity;

  get isInException(): boolean {
    return this.exceptionDepth !== Infinity;
  }

  get depth(): number {
    return this.path.length;
  }

  enter(value: Value): void {
    if (secretTexts.size > 0 && !this.isInException && isException(value)) this.exceptionDepth = this.depth;
    this.depths.set(value, this.path.push(value) - 1);
  }

  leaveTo(depth: number): void {
    while (this.path.length > depth) this.depths.delete(this.path.pop()!);
    if (depth <= this.exceptionDepth) this.exceptionDepth = Infinity;
  }

  /**
   * If `value` is already being printed, returns a back-reference such as `#-1#`, counted from the innermost
   * container.
   */
  reference(value: Value): string | undefined {
    const depth = this.depths.get(value);
    if (depth === undefined) return undefined;
    let self = this.path.length - 1;
    while (self > 0 && endAlike(this.path[self - 1], this.path[self])) self--;
    return `#${depth - self}#`;
  }
}

function endAlike(a: Value, b: Value): boolean {
  return a instanceof Pair && b instanceof Pair && a.cdr === b.cdr;
}

/**
 * The ancestry of each port on which a record's own printer is running. What that printer writes continues from
 * it.
 */
const underway = new Map<Port, Ancestry>();

type Piece = string | { readonly value: Value; readonly mode: PrintMode };

/** A container that is partly printed. `depth` is that of the ancestry outside it. */
type Task = { readonly depth: number; readonly mode: PrintMode } & (
  | { readonly kind: "list"; rest: Value }
  | { readonly kind: "vector"; readonly items: Value[]; next: number }
  | { readonly kind: "object"; readonly pieces: Piece[]; next: number }
);

/** How much text is gathered before it goes to the port. */
const BATCH = 8192;

class Printing {
  private pending = "";
  private readonly tasks: Task[] = [];
  private readonly ancestry: Ancestry;

  constructor(
    private readonly port: Port,
    private readonly labels: Labels | undefined,
  ) {
    this.ancestry = underway.get(port) ?? new Ancestry();
  }

  print(value: Value, mode: PrintMode): void {
    const { tasks, ancestry } = this;
    const { depth } = ancestry;
    try {
      this.begin(value, mode);
      while (tasks.length > 0) {
        this.advance(tasks[tasks.length - 1]);
        if (this.pending.length <= BATCH) continue;
        this.flush();
        // A small value with shared parts can have an enormous text, so let signal handlers run.
        runAsyncs();
      }
      this.flush();
    } finally {
      ancestry.leaveTo(depth);
    }
  }

  /** Prints an atom, or opens a container. */
  private begin(value: Value, mode: PrintMode): void {
    const { ancestry, tasks } = this;
    const label = this.labels?.labelFor(value);
    if (label !== undefined) this.pending += label;
    if (label?.endsWith("#")) return;
    const text = atomText(value, mode, this.port) ?? ancestry.reference(value);
    if (text !== undefined) {
      // Scripts print the errors that they catch, and a failed command's words may have been built from a secret.
      this.pending += ancestry.isInException ? masked(text) : text;
      return;
    }
    const { depth } = ancestry;
    if (value instanceof Pair) {
      this.pending += "(";
      tasks.push({ kind: "list", depth, mode, rest: value });
      return;
    }
    ancestry.enter(value);
    if (Array.isArray(value)) {
      this.pending += "#(";
      tasks.push({ kind: "vector", depth, mode, items: value, next: 0 });
    } else if (isFielded(value) && value.rtd.printer !== undefined) {
      this.callPrinter((mode === "display" && value.rtd.displayer) || value.rtd.printer, value);
      ancestry.leaveTo(depth);
    } else {
      tasks.push({ kind: "object", depth, mode, pieces: piecesOf(value as SchemeObject, mode), next: 0 });
    }
  }

  /** Prints the next part of the innermost container, or closes it. */
  private advance(task: Task): void {
    const { ancestry } = this;
    if (task.kind === "list" && task.rest !== NIL) {
      const { rest } = task;
      const first = ancestry.depth === task.depth;
      if (rest instanceof Pair && (first || !(this.labels?.has(rest) || ancestry.reference(rest)))) {
        if (!first) this.pending += " ";
        ancestry.enter(rest);
        task.rest = rest.cdr;
        return this.begin(rest.car, task.mode);
      }
      this.pending += " . ";
      task.rest = NIL;
      return this.begin(rest, task.mode);
    }
    if (task.kind === "vector" && task.next < task.items.length) {
      if (task.next > 0) this.pending += " ";
      return this.begin(task.items[task.next++], task.mode);
    }
    if (task.kind === "object" && task.next < task.pieces.length) {
      const piece = task.pieces[task.next++];
      if (typeof piece === "string") this.pending += piece;
      else this.begin(piece.value, piece.mode);
      return;
    }
    if (task.kind !== "object") this.pending += ")";
    ancestry.leaveTo(task.depth);
    this.tasks.pop();
  }

  private callPrinter(printer: Procedure, record: Value): void {
    const { port } = this;
    const nested = underway.has(port);
    this.flush();
    underway.set(port, this.ancestry);
    try {
      call(printer, record, port);
    } finally {
      if (!nested) underway.delete(port);
    }
  }

  private flush(): void {
    const text = this.pending;
    this.pending = "";
    if (text !== "") this.port.writeString(text);
  }
}

/** Collects the pieces that an object prints, so that its parts can be printed without recursion. */
function piecesOf(object: SchemeObject, mode: PrintMode): Piece[] {
  const pieces: Piece[] = [];
  const out: Printer = {
    text: (text) => void pieces.push(text),
    write: (value) => void pieces.push({ value, mode: "write" }),
    display: (value) => void pieces.push({ value, mode: "display" }),
    print: (value) => void pieces.push({ value, mode }),
  };
  object.print(out);
  return pieces;
}
