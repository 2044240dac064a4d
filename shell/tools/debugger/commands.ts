/** The debugger's commands, which have Guile's names. `,help` is made from this table. */
import { call } from "../../runtime/control/machine.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { stripSyntax } from "../../runtime/syntax/strip.ts";
import { Keyword, type Value } from "../../runtime/values/values.ts";
import { terminate } from "../../system/exit.ts";
import { causeOf } from "../check/failures.ts";
import { breakAtProcedure, breakAtPrograms, breakAtSource, Refusal } from "./breakpoints.ts";
import { say } from "./console.ts";
import { brief, frameLine, frameLines, surroundingLines } from "./display.ts";
import type { Activation, Frame } from "./frames.ts";
import { type Motion, state } from "./state.ts";
import { type Trap, traps } from "./traps.ts";
import { evaluateAt, localsOf } from "./variables.ts";

/** The program, while it stands still. */
export interface Stop {
  readonly frames: readonly Frame[];
  selected: number;
  /** The uncaught error that it stopped for, if any. */
  readonly exception: Value | undefined;
}

interface Command {
  readonly names: readonly string[];
  readonly operands: string;
  readonly help: string;
  /** Gives a motion if the program is to go on. */
  run(stop: Stop, forms: readonly Value[]): Motion | void;
}

const BACKTRACE_LENGTH = 40;

const COMMANDS: readonly Command[] = [
  {
    names: ["break", "br", "bp", "b"],
    operands: "PROCEDURE [if TEST]",
    help: "stop when PROCEDURE is called",
    run: ({ frames, selected }, forms) => breakAtProcedure(forms, frames[selected]),
  },
  {
    names: ["break-at-source", "bs", "break-at"],
    operands: "[FILE] LINE [if TEST]",
    help: "stop at a line",
    run: ({ frames, selected }, forms) => breakAtSource(forms, frames[selected]),
  },
  {
    names: ["break-at-programs", "programs"],
    operands: "[if TEST]",
    help: "stop before each program is run, and show its words",
    run: (_, forms) => breakAtPrograms(forms),
  },
  { names: ["traps"], operands: "", help: "list the breakpoints", run: listTraps },
  {
    names: ["delete", "del"],
    operands: "NUMBER...",
    help: "remove breakpoints",
    run: (_, forms) => trapsNamed(forms).forEach(({ number }) => traps.delete(number)),
  },
  {
    names: ["disable"],
    operands: "NUMBER...",
    help: "turn breakpoints off",
    run: (_, forms) => trapsNamed(forms).forEach((trap) => (trap.enabled = false)),
  },
  {
    names: ["enable"],
    operands: "NUMBER...",
    help: "turn them on again",
    run: (_, forms) => trapsNamed(forms).forEach((trap) => (trap.enabled = true)),
  },
  {
    names: ["step", "s"],
    operands: "",
    help: "run to the next line, into any call",
    run: () => ({ kind: "step" }),
  },
  {
    names: ["next", "n"],
    operands: "",
    help: "run to the next line of this frame or a caller",
    run: ({ frames, selected }) => ({ kind: "next", stopsIn: activationsOf(frames.slice(selected)) }),
  },
  { names: ["finish"], operands: "", help: "run until this frame returns, and show its value", run: finish },
  {
    names: ["continue", "c"],
    operands: "",
    help: "run to the next breakpoint",
    run: () => ({ kind: "continue" }),
  },
  {
    names: ["backtrace", "bt"],
    operands: "[COUNT] [#:full? #t]",
    help: "list the frames; with #:full?, their variables too",
    run: backtrace,
  },
  {
    names: ["up"],
    operands: "[COUNT]",
    help: "select the calling frame",
    run(stop, [count]) {
      if (stop.selected >= stop.frames.length - 1) throw new Refusal("Already at outermost frame.");
      select(stop, Math.min(stop.selected + numberIn(count, 1), stop.frames.length - 1));
    },
  },
  {
    names: ["down"],
    operands: "[COUNT]",
    help: "select the called frame",
    run(stop, [count]) {
      if (stop.selected === 0) throw new Refusal("Already at innermost frame.");
      select(stop, Math.max(stop.selected - numberIn(count, 1), 0));
    },
  },
  {
    names: ["frame", "fr"],
    operands: "[NUMBER]",
    help: "show the selected frame, or select another",
    run: (stop, [index]) => select(stop, numberIn(index, stop.selected)),
  },
  {
    names: ["locals"],
    operands: "",
    help: "show the local variables",
    run: (stop) => listLocals(frameOf(stop)),
  },
  {
    names: ["list", "l"],
    operands: "",
    help: "show the source around this frame's line",
    run: (stop) => surroundingLines(frameOf(stop).site.position).forEach(say),
  },
  {
    names: ["pretty-print", "pp"],
    operands: "FORM",
    help: "show FORM's value, laid out",
    run({ frames, selected }, forms) {
      for (const form of forms)
        call(libraryValue("ice-9 pretty-print", "pretty-print"), evaluateAt(frames[selected], form));
    },
  },
  {
    names: ["error-message", "error"],
    operands: "",
    help: "show the error again",
    run: ({ exception }) => say(exception === undefined ? "There has been no error." : causeOf(exception)),
  },
  { names: ["quit", "q"], operands: "", help: "run the script's clean-ups, and end it", run: quit },
  { names: ["help", "h", "?"], operands: "", help: "show this", run: printHelp },
];

export function runCommand(name: string, forms: readonly Value[], stop: Stop): Motion | void {
  const command = COMMANDS.find(({ names }) => names.includes(name));
  if (command === undefined) throw new Refusal(`There is no command ,${name} (see ,help).`);
  if (command.operands === "" && forms.length > 0) throw new Refusal(`,${name} takes no argument.`);
  return command.run(stop, forms);
}

export function quit(): never {
  state.detached = true;
  return terminate({ code: 1 });
}

function printHelp(): void {
  for (const { names, operands, help } of COMMANDS)
    say(`  ${`,${names[0]} ${operands}`.padEnd(40)}${(names[1] ? `,${names[1]}` : "").padEnd(11)}${help}`);
  say("Anything else is evaluated in the selected frame.");
}

function numberIn(form: Value | undefined, fallback: number): number {
  const value = form === undefined ? fallback : stripSyntax(form);
  if (typeof value === "number" && value >= 0) return value;
  throw new Refusal(`A whole number is needed, and not ${writeToString(value)}.`);
}

function listTraps(): void {
  if (traps.size === 0) say("No traps set.");
  for (const { number, description, enabled } of traps.values())
    say(`  ${number}: ${description}${enabled ? "" : " (disabled)"}`);
}

function trapsNamed(forms: readonly Value[]): Trap[] {
  if (forms.length === 0) throw new Refusal("Give the number of a trap (see ,traps).");
  return forms.map((form) => {
    const trap = traps.get(numberIn(form, 0));
    if (trap === undefined) throw new Refusal(`There is no trap ${numberIn(form, 0)}.`);
    return trap;
  });
}

function frameOf({ frames, selected }: Stop): Frame {
  if (frames.length === 0) throw new Refusal("None of the script's code is running.");
  return frames[selected];
}

function select(stop: Stop, index: number): void {
  if (index >= stop.frames.length) throw new Refusal(`There is no frame ${index}.`);
  stop.selected = index;
  frameLines(stop.frames[index], index).forEach(say);
}

/** A module that is being imported has no frame for the script that imports it. */
function activationsOf(frames: readonly Frame[]): Set<Activation> {
  return new Set(frames.map(({ activation }) => activation)).add(state.script!);
}

function finish(stop: Stop): Motion {
  const { activation } = frameOf(stop);
  if (activation.procedure === undefined) throw new Refusal("The top level does not return; use ,continue.");
  // A loop, or the body of a form such as `with-cwd`, is a frame of its own but part of the same call.
  let last = stop.selected;
  while (stop.frames[last + 1]?.activation === activation) last++;
  return {
    kind: "finish",
    call: stop.frames[last].within,
    stopsIn: activationsOf(stop.frames.slice(last + 1)),
  };
}

function backtrace({ frames }: Stop, forms: readonly Value[]): void {
  const words = forms.map((form) => stripSyntax(form));
  const count = words[0] instanceof Keyword ? BACKTRACE_LENGTH : numberIn(forms[0], BACKTRACE_LENGTH);
  const option = words.indexOf(Keyword.of("full?"));
  for (const [index, frame] of frames.slice(0, count).entries()) {
    say(frameLine(frame, index));
    if (option >= 0 && words[option + 1] !== false) listLocals(frame);
  }
  if (frames.length > count) say(`... and ${frames.length - count} more (give ,backtrace a count)`);
}

function listLocals(frame: Frame): void {
  const locals = localsOf(frame);
  if (locals.size === 0) say("  No local variables.");
  for (const [name, value] of locals)
    say(value === undefined ? `  ${name} is not defined yet` : `  ${name} = ${brief(value)}`);
}
