/** Following a command's words through its grammar, to find what the last of them may be. */
import type { Candidate } from "../editor/language.ts";
import { type Choice, type Grammar, readChoices } from "./grammar.ts";
import { call } from "../../runtime/control/machine.ts";
import { stringList } from "../../runtime/values/lists.ts";
import type { Shell } from "../../sh/shell.ts";

/** What a completer found. It is plain data, since it may come from another process. */
export interface Offer {
  readonly candidates: Candidate[];
  /** What else the word may be. */
  readonly kinds: ("files" | "folders" | "commands")[];
  /** How much of the word's start the candidates leave out, such as `--name=`. */
  readonly skipped: number;
  /** Whether the completer has chosen the candidates that fit the word. */
  readonly filtered?: boolean;
}

export interface Expected {
  readonly choices: readonly Choice[];
  readonly skipped: number;
}

/** `words` runs from the command's name to the word that is being typed. */
export function expectedBy(top: Grammar, words: readonly string[]): Expected {
  let [grammar, position, optionsEnded] = [top, 0, false];
  let values: readonly Choice[] | undefined;
  const valuesOf = (name: string) => grammar.options.find(({ names }) => names.includes(name))?.values;
  for (const word of words.slice(1, -1)) {
    if (values !== undefined) values = undefined;
    else if (word === "--") optionsEnded = true;
    else if (!optionsEnded && /^-./.test(word))
      values =
        valuesOf(word) ??
        (/^-\w+$/.test(word) && !valuesOf(word.slice(0, 2)) ? valuesOf(`-${word.at(-1)}`) : undefined);
    else {
      const command = grammar.commands.get(word) ?? grammar.otherCommand;
      [grammar, position] = command === undefined ? [grammar, position + 1] : [command, 0];
    }
  }
  if (values !== undefined) return { choices: values, skipped: 0 };
  const last = words.at(-1)!;
  if (!optionsEnded && last.startsWith("-")) {
    const equals = last.indexOf("=");
    if (equals > 0) return { choices: valuesOf(last.slice(0, equals)) ?? ["files"], skipped: equals + 1 };
    const declared = grammar.options.flatMap(({ names, description }) =>
      names.map((name) => ({ name, description })),
    );
    return { choices: [...grammar.computedOptions, ...declared], skipped: 0 };
  }
  const commands = Array.from(grammar.commands, ([name, { description }]) => ({ name, description }));
  const saysNothing = commands.length + grammar.arguments.length === 0;
  const others = grammar.arguments[position] ?? grammar.rest ?? (saysNothing ? ["files" as const] : []);
  return { choices: [...commands, ...others], skipped: 0 };
}

/** Calls the procedures among the choices. */
export function offerOf(shell: Shell, { choices, skipped }: Expected, words: readonly string[]): Offer {
  const offer: Offer = { candidates: [], kinds: [], skipped };
  const add = (choice: Choice): void => {
    if (typeof choice === "function") readChoices(call(choice, stringList(words))).forEach(add);
    else if (typeof choice === "object") offer.candidates.push(choice);
    else if (choice !== "jobs") offer.kinds.push(choice);
    else for (const { number, text } of shell.jobs.all()) add({ name: `%${number}`, description: text });
  };
  choices.forEach(add);
  return offer;
}
