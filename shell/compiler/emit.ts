/**
 * The last pass, which writes JavaScript text. Each routine has two versions. The direct version is what a call
 * runs. The resuming version is written only if one of the routine's frames is ever saved. It has the same
 * statements, under tests that skip to the pause whose number is in `p`.
 */
import { type Place } from "../runtime/values/place.ts";
import { MARK, type Pool } from "./pool.ts";
import type { Pause, Routine, Slots, Statement } from "./statements.ts";

/** A pause, by its number in the unit. Numbers start at 1. */
export interface PauseEntry {
  readonly routine: Routine;
  readonly statement: Statement & { pause: Pause };
}

export interface Emitted {
  readonly text: string;
  /** The place of each line of `text` after the first. */
  readonly lines: readonly Place[];
}

/**
 * Writes the body of a function that takes the unit `u` and its constants `k`, and stores the unit's functions in
 * `k`.
 */
export function emitUnit(pool: Pool, pauses: PauseEntry[]): Emitted {
  let text = "";
  const names: string[] = [];
  for (const routine of pool.routines) {
    const code = emitRoutine(routine, pauses);
    // V8 compiles a function in parentheses at once. It only scans any other, and parses it again at the first
    // call.
    text += routine === pool.routines.at(-1) ? `var k${routine.index}=(${code});` : code;
  }
  pool.constants.forEach((constant, i) => {
    if (constant === undefined) text += `k[${i}]=k${i};`;
    else names.push(`k${i}=k[${i}]`);
  });
  return takePlaces(`"use strict";${declare("var", names)}${text}`, pool);
}

/** Writes the body of a function of `u` and `k` that returns the resuming version of `routine`. */
export function emitResumer(routine: Routine, pauses: readonly PauseEntry[], pool: Pool): Emitted {
  const writer = new Writer(routine, []);
  const body = writer.resuming(routine.body);
  const restores = pauses
    .filter((entry) => entry.routine === routine)
    .map(({ statement }) => restore(statement));
  const slots = Array.from({ length: routine.slots }, (_, slot) => `r${slot}`);
  const code = `${declare("let", [...slots, ...writer.scratchNames(), "n"])}switch(p){${restores.join("")}}${body}`;
  const used = new Set(code.match(/\bk\d+\b/g));
  const names = Array.from(used, (name) => `${name}=k[${name.slice(1)}]`);
  return takePlaces(
    `"use strict";${declare("var", names)}return(function(d,f,v){let p=this.pause;d-=${weight(routine)};${code}})`,
    pool,
  );
}

function declare(keyword: string, names: readonly string[]): string {
  return names.length === 0 ? "" : `${keyword} ${names.join(",")};`;
}

/**
 * Removes the marks of source positions from `marked`, and starts a line at each, since a stack trace gives line
 * numbers.
 */
function takePlaces(marked: string, { places }: Pool): Emitted {
  const parts = marked.split(MARK);
  const lines: Place[] = [];
  for (let i = 1; i < parts.length; i += 2) {
    lines.push(places[Number(parts[i])]);
    parts[i] = "\n";
  }
  return { text: parts.join(""), lines };
}

/** How much of the depth budget a call of the routine takes, which grows with the size of its frame. */
function weight({ slots }: Routine): number {
  return 1 + (slots >> 4);
}

function emitRoutine(routine: Routine, pauses: PauseEntry[]): string {
  const { index, captured, self, miscount } = routine;
  const writer = new Writer(routine, pauses);
  const body = writer.direct(routine.body);
  const parameters = routine.parameters.map((slot) => `r${slot}`);
  const locals: string[] = [];
  const first = parameters.length + (captured ? captured.length + 1 : 0);
  for (let slot = first; slot < routine.slots; slot++) locals.push(`r${slot}`);

  const tests = miscount ? [miscount] : [];
  if (!routine.leaf) tests.push(`(d-=${weight(routine)})<$interrupt[0]`);
  const given = routine.open ? "arguments" : `[${["d", "n", ...parameters].join(",")}]`;
  const guard =
    tests.length === 0
      ? ""
      : `if(${tests.join("||")})return $enter(u,${index},${self},${miscount ?? false},${weight(routine)},${given});`;
  const code = `function ${self}(${["d", "n", ...parameters].join(",")}){${guard}${declare("var", [...locals, ...writer.scratchNames()])}${body}}`;
  return captured
    ? `function k${index}(${captured.map((slot) => `r${slot}`).join(",")}){return ${code}}`
    : code;
}

export function slotNames(live: Slots): string[] {
  const names: string[] = [];
  const bits = live.toString(2);
  for (let at = bits.lastIndexOf("1"); at >= 0; at = at === 0 ? -1 : bits.lastIndexOf("1", at - 1)) {
    names.push(`r${bits.length - 1 - at}`);
  }
  return names;
}

function save(how: string, { id, live }: Pause): string {
  const names = slotNames(live);
  if (names.length > 3) names.push(`[${names.splice(2).join(",")}]`);
  return `return ${how}(${["u", id, ...names].join(",")});`;
}

/**
 * The code that resumes at a pause: it copies the live variables back from the frame `f`, and stores the value `v`
 * that the call returned. A frame has the fields `a`, `b` and `c`; with more than three variables, `c` is an array
 * of the third and later ones.
 */
function restore(statement: PauseEntry["statement"]): string {
  const names = slotNames(statement.pause.live);
  const fieldOf = (i: number) => (i < 2 || names.length === 3 ? "abc"[i] : `c[${i - 2}]`);
  const fields = names.map((name, i) => `${name}=f.${fieldOf(i)};`);
  const result =
    statement.kind === "call" && statement.slot !== undefined
      ? `r${statement.slot}=${statement.many ? "v" : "$first(v)"};`
      : "";
  return `case ${statement.pause.id}:${fields.join("")}${result}break;`;
}

class Writer {
  private scratch = 0;
  /** The number of the last pause within each statement, or 0. */
  private readonly lastPauses = new Map<Statement, number>();

  constructor(
    private readonly routine: Routine,
    private readonly pauses: PauseEntry[],
  ) {}

  scratchNames(): string[] {
    return Array.from({ length: this.scratch }, (_, i) => `t${i}`);
  }

  direct(statements: readonly Statement[]): string {
    let text = "";
    for (const statement of statements) text += this.statement(statement, false);
    return text;
  }

  /**
   * Writes statements so that they can be entered in the middle. On entry `p` is 0, to run them all, or the number
   * of a pause inside them. Afterwards it is 0.
   */
  resuming(statements: readonly Statement[]): string {
    const last = statements.findLastIndex((statement) => this.lastPause([statement]) > 0);
    let text = "";
    let skipped = "";
    statements.forEach((statement, i) => {
      const pause = this.lastPause([statement]);
      const code = this.statement(statement, pause > 0);
      if (i < last && pause === 0) return void (skipped += code);
      text += (skipped && `if(p===0){${skipped}}`) + (i < last ? `if(p<=${pause}){${code}}` : code);
      skipped = "";
    });
    return text;
  }

  private lastPause(statements: readonly Statement[]): number {
    let last = 0;
    for (const statement of statements) {
      let own = "pause" in statement ? statement.pause.id : this.lastPauses.get(statement);
      if (own === undefined) {
        own =
          "body" in statement
            ? this.lastPause(statement.body)
            : statement.kind === "if"
              ? this.lastPause(statement.alternative) || this.lastPause(statement.consequent)
              : 0;
        this.lastPauses.set(statement, own);
      }
      last = own || last;
    }
    return last;
  }

  private block(statements: readonly Statement[], resuming: boolean): string {
    return resuming ? this.resuming(statements) : this.direct(statements);
  }

  private statement(statement: Statement, resuming: boolean): string {
    if ("value" in statement && statement.value.scratch > this.scratch)
      this.scratch = statement.value.scratch;
    switch (statement.kind) {
      case "do":
        return `${statement.value.code};`;
      case "return":
        return `return(${statement.value.code});`;
      case "assign":
        return `r${statement.slot}=${statement.value.code};`;
      case "call":
      case "poll":
        statement.pause.id ||= this.pauses.push({ routine: this.routine, statement });
        return resuming ? `if(p!==0)p=0;else ${pauseCode(statement)}` : pauseCode(statement);
      case "if": {
        const { value, consequent, alternative } = statement;
        const test = resuming ? `p===0?${value.code}:p<=${this.lastPause(consequent)}` : value.code;
        const yes = this.block(consequent, resuming);
        return `if(${test}){${yes}}${alternative.length > 0 ? `else{${this.block(alternative, resuming)}}` : ""}`;
      }
      case "block":
        return `${statement.label.name}:{${this.block(statement.body, resuming)}}`;
      case "loop":
        return `${statement.label.name}:for(;;){${this.block(statement.body, resuming)}break}`;
      case "break":
      case "continue":
        return `${statement.kind} ${statement.label.name};`;
    }
  }
}

function pauseCode(statement: PauseEntry["statement"]): string {
  if (statement.kind !== "call") return `if($interrupt[0]!==0)${save("$poll", statement.pause)}`;
  const { slot, many, value, pause } = statement;
  const result = slot === undefined ? value.code : `(r${slot}=${value.code})`;
  return `if(${result}===void 0${many ? `&&(r${slot}=$takeValues())===void 0` : ""})${save("$save", pause)}`;
}
