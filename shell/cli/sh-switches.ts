/** The switches of sh that limpet takes, wherever they do not clash with Guile's. */
import { isAccessible } from "../../posix/files.ts";
import { Plan, type Switch } from "./plan.ts";

/**
 * What terminals, editors and make pass to a shell, such as `-ilc` or `-eu -o pipefail`. Guile's `-e`, `-l` and `-s`
 * take an argument, and so are sh's when no argument follows.
 */
export function isShSwitch(word: string, next: string | undefined, known: readonly Switch[]): boolean {
  // A mistaken `-o srfi-1` is meant for scsh.
  if (word === "-o" && !/^[a-z_]+(?:-comments)?$/.test(next ?? "")) return false;
  if (word === "-s" && next !== undefined && isAccessible(next)) return false;
  if (/^-[els]$/.test(word)) return next?.startsWith("-") ?? word !== "-e";
  return (
    /^[-+][abcefhilmnosuvxBCEOPT]+$/.test(word) &&
    word !== "-ll" &&
    !known.some(({ names }) => names.includes(word))
  );
}

/** A `c` among the letters is left to the caller. */
export function applyShSwitches(word: string, plan: Plan): void {
  for (const letter of word.slice(1)) {
    if (letter === "l") plan.login = true;
    else if (letter === "i") plan.wantsInitFile = true;
    else if (letter === "o" || letter === "O")
      plan.shSwitches.push(word[0] + letter, ...plan.words.splice(0, 1));
    else if (letter !== "c" && letter !== "s") plan.shSwitches.push(word[0] + letter);
  }
}
