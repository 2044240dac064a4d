/** What the builtins share in taking their arguments apart. */
import { CommandError, reportingFailure } from "../messages.ts";

/** Splits off the leading options, whose letters must be among `known`. */
export function withOptions(args: readonly string[], known: string): [letters: string, rest: string[]] {
  let letters = "";
  let at = 0;
  while (/^-./.test(args[at] ?? "") && args[at++] !== "--") letters += args[at - 1].slice(1);
  const unknown = [...letters].find((letter) => !known.includes(letter));
  if (unknown !== undefined) throw new CommandError(`unknown option -${unknown}`, 2);
  return [letters, args.slice(at)];
}

export function atMostOne(args: readonly string[]): string | undefined {
  if (args.length > 1) throw new CommandError("too many arguments", 2);
  return args.at(0);
}

export function count(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new CommandError(`${text}: not a number`, 2);
  return Number(text);
}

/** One failure does not keep the others from being done. */
export function forEach(
  who: string,
  args: readonly string[],
  action: (arg: string) => number | void,
): number {
  return args.reduce((status, arg) => reportingFailure(who, () => action(arg)) || status, 0);
}

/** `name=value`, or a name alone. */
export function splitDefinition(text: string): [name: string, value: string | undefined] {
  const equals = text.indexOf("=", 1);
  return equals < 0 ? [text, undefined] : [text.slice(0, equals), text.slice(equals + 1)];
}
