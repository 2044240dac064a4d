/** The switches of sh and bash. */
import { ShellError } from "./errors.ts";
import { optionWithLetter } from "./state/options.ts";

export interface Invocation {
  /** Which of `-c`, `-s`, `-i` and `-l` were given. */
  readonly letters: Set<string>;
  /** The options of `set` and `shopt`, in order. Their names have not been checked. */
  readonly options: { readonly name: string; readonly on: boolean; readonly isShopt: boolean }[];
  operands: readonly string[];
  skipsProfile?: boolean;
  skipsRc?: boolean;
  rcFile?: string;
  /** What to print in place of running anything. */
  answer?: string;
}

const USAGE = `Usage: limpet --sh [SWITCH]... [FILE [ARGUMENT]...]
       limpet --sh [SWITCH]... -c TEXT [NAME [ARGUMENT]...]
Run commands in the language of POSIX sh and bash, from FILE, TEXT or standard input.

  -abefhmnuvxBCEPT, -o NAME  turn on an option of set; + turns it off
  -O NAME                    the same for an option of shopt
  -s                         read standard input, and take the other words as arguments
  -l, --login                read /etc/profile and the user's profile, unless --noprofile
  -i                         expand aliases, outlive errors, and read ~/.bashrc or --rcfile FILE, unless --norc
  --posix                    as -o posix
`;

export function parseSwitches(given: readonly string[]): Invocation {
  const words = [...given];
  const invocation: Invocation = { letters: new Set(), options: [], operands: words };
  const argumentOf = (name: string) => words.shift() ?? refuse(`${name}: option requires an argument`);
  while (/^[-+]/.test(words[0] ?? "")) {
    const word = words.shift()!;
    if (word === "-" || word === "--") break;
    if (word === "--login") invocation.letters.add("l");
    else if (word === "--noprofile") invocation.skipsProfile = true;
    else if (word === "--norc") invocation.skipsRc = true;
    else if (word === "--rcfile" || word === "--init-file") invocation.rcFile = argumentOf(word);
    else if (word === "--posix" || word === "--verbose")
      invocation.options.push({ name: word.slice(2), on: true, isShopt: false });
    else if (word === "--help") invocation.answer = USAGE;
    else if (word === "--version") invocation.answer = "limpet, with the language of GNU bash, version 5.2\n";
    else if (word.startsWith("--") && word !== "--noediting") refuse(`${word}: invalid option`);
    else if (!word.startsWith("--")) {
      for (const letter of word.slice(1)) {
        const name = letter === "o" || letter === "O" ? argumentOf(`-${letter}`) : optionWithLetter(letter);
        if (name !== undefined)
          invocation.options.push({ name, on: word[0] === "-", isShopt: letter === "O" });
        else if ("csil".includes(letter)) invocation.letters.add(letter);
        else refuse(`${word[0]}${letter}: invalid option`);
      }
    }
  }
  return invocation;
}

function refuse(message: string): never {
  throw new ShellError(message, 2);
}
