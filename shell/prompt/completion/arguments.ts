/** Choosing who completes a command's argument. docs/tasks/completion.md gives the order. */
import { call } from "../../runtime/control/machine.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { Str } from "../../runtime/values/string.ts";
import { filesNamed } from "../../sh/builtins/meanings.ts";
import type { Shell } from "../../sh/shell.ts";
import type { Wait } from "../editor/language.ts";
import { splitPath } from "../editor/names.ts";
import { type Answer, inBackground } from "./background.ts";
import { bashCompletionFile, offerFromBash } from "./bash.ts";
import { expectedBy, type Offer, offerOf } from "./declared.ts";
import { declaredGrammars, type Grammar, readGrammar } from "./grammar.ts";
import { optionsInManual } from "./manual-pages.ts";

const FILES: Offer = { candidates: [], kinds: ["files"], skipped: 0 };

/** `words` runs from the command to the word being typed, and `written` is the same with its quoting. */
export function offerFor(
  shell: Shell,
  words: readonly string[],
  written: readonly string[],
  wait: Wait,
): Answer<Offer> | undefined {
  const [folder, name] = splitPath(words[0]);
  // A completer may run the program that it is given, so another file of a known name does not get that one's.
  const isKnown = folder === "" || filesNamed(shell, name, true).some(({ brief }) => brief === words[0]);
  const recorded = shell.completions.has(words[0])
    ? words[0]
    : isKnown && shell.completions.has(name)
      ? name
      : undefined;
  const grammar =
    declaredGrammars.get(words[0]) ??
    declaredGrammars.get(name) ??
    (recorded === undefined && isKnown ? shippedGrammar(name) : undefined);
  if (grammar !== undefined) {
    const expected = expectedBy(grammar, words);
    const compute = () => offerOf(shell, expected, words);
    return expected.choices.some((choice) => typeof choice === "function")
      ? inBackground(shell, wait, compute)
      : { value: compute() };
  }
  const asksBash =
    recorded !== undefined ||
    (isKnown && (shell.completions.has("-D") || bashCompletionFile(shell, name) !== undefined));
  const isOption = /^-[^=]*$/.test(words.at(-1)!) && !words.slice(0, -1).includes("--");
  if (!asksBash && !isOption) return { value: FILES };
  return inBackground(shell, wait, () => {
    const offer = (asksBash ? offerFromBash(shell, recorded ?? name, words, written) : undefined) ?? FILES;
    if (recorded !== undefined && offer.candidates.length > 0) return offer;
    // fzf, for one, records a function for many commands, which gives nothing unless it sees its own trigger.
    const shipped = recorded !== undefined && isKnown ? shippedGrammar(name) : undefined;
    if (shipped !== undefined) return offerOf(shell, expectedBy(shipped, words), words);
    if (!isOption) return offer;
    const options = optionsInManual(name);
    if (offer.candidates.length === 0) return { ...offer, candidates: options, filtered: false };
    const described = (option: string) =>
      options.find((one) => one.name.replace(/=$/, "") === option.replace(/=$/, ""))?.description;
    return {
      ...offer,
      candidates: offer.candidates.map((one) => ({
        ...one,
        description: one.description ?? described(one.name),
      })),
    };
  });
}

function shippedGrammar(name: string): Grammar | undefined {
  const clauses = call(libraryValue("limpet prompt completions", "shipped-completion"), new Str(name));
  return clauses === false ? undefined : readGrammar([clauses]);
}
