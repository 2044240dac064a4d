/** bash's `bind`, by which tools such as fzf install their keys. */
import { encodeText } from "../../posix/text.ts";
import type { Binding, Mode } from "./editor/keymaps.ts";
import { namesOfKeys } from "./editor/keys.ts";
import { promptKeymaps, runningCommandLine } from "./key-bindings.ts";
import { forEach, parseOptions, printLines } from "../sh/builtins/arguments.ts";
import { setNamedOption } from "../sh/builtins/options.ts";
import { ShellError } from "../sh/errors.ts";
import { decodeEscapes } from "../sh/grammar/escapes.ts";
import type { Shell } from "../sh/shell.ts";

const MODES: Readonly<Record<string, Mode>> = {
  emacs: "emacs",
  "emacs-standard": "emacs",
  "vi-insert": "vi-insert",
  vi: "vi-normal",
  "vi-command": "vi-normal",
  "vi-move": "vi-normal",
  "vi-normal": "vi-normal",
};

/** readline's names for what has another name here. */
const SYNONYMS: Readonly<Record<string, string>> = {
  "history-search-backward": "previous-history",
  "history-search-forward": "next-history",
  "menu-complete": "complete",
  "menu-complete-backward": "complete-backward",
  "edit-and-execute-command": "edit-command-line",
  "insert-last-argument": "yank-last-arg",
};

export function bind(shell: Shell, args: readonly string[]): number | void {
  const [options, operands] = parseOptions(args, "lpPXm:r:x:");
  const keymaps = promptKeymaps();
  const named = options.get("m") ?? (shell.options.vi ? "vi-insert" : "emacs");
  if (!Object.hasOwn(MODES, named)) throw new ShellError(`${named}: invalid keymap name`);
  const mode = MODES[named];
  if (options.has("l")) return printLines(shell, [...keymaps.commands.keys()].sort());
  if (options.has("r"))
    return keymaps.bind(mode, keysOf(options.get("r")!.replace(/^"(.*)"$/, "$1")), undefined);
  if (options.has("x")) {
    const [keys, text] = splitBinding(options.get("x")!);
    const command = text.replace(/^(["'])(.*)\1$/, "$2");
    return keymaps.bind(mode, keys, { description: command, run: runningCommandLine(command) });
  }
  if (operands.length === 0)
    return printLines(
      shell,
      Array.from(keymaps.bindings(mode), ([keys, { description }]) => `${keys.padEnd(14)}${description}`),
    );
  return forEach(shell, "bind", operands, (operand) => {
    if (operand.startsWith("set ")) return setReadlineVariable(shell, operand);
    const [keys, text] = splitBinding(operand);
    keymaps.bind(mode, keys, bindingOf(text));
  });
}

function setReadlineVariable(shell: Shell, text: string): void {
  const [, name, value] = text.split(/\s+/);
  if (name !== "editing-mode" || (value !== "vi" && value !== "emacs"))
    throw new ShellError(`${name}: this setting of readline's is not supported`);
  setNamedOption(shell, value, true);
}

function splitBinding(text: string): [keys: string, action: string] {
  const [, quoted, bare, action] =
    /^\s*(?:"((?:[^"\\]|\\.)+)"|([^\s:"]+))\s*:\s*([^]*?)\s*$/.exec(text) ?? [];
  if (action === undefined) throw new ShellError(`${text}: expected "keys": command`);
  const spelt = bare
    ?.replace(/^(?:Control|C)-/i, "\\C-")
    .replace(/^(?:Meta|M)-/i, "\\M-")
    .replace(/^tab$/i, "\t")
    .replace(/^space$/i, " ");
  return [keysOf(quoted ?? spelt), action];
}

function keysOf(text: string): string {
  const names = namesOfKeys(bytesOf(text));
  if (names.includes("unknown")) throw new ShellError(`${text}: the editor does not know this key`);
  return names.join(" ");
}

function bindingOf(text: string): Binding {
  const macro = /^(["'])([^]*)\1$/.exec(text)?.[2];
  if (macro !== undefined) return { description: text, run: (editor) => editor.typeMacro(bytesOf(macro)) };
  const binding = promptKeymaps().named(Object.hasOwn(SYNONYMS, text) ? SYNONYMS[text] : text);
  if (binding === undefined) throw new ShellError(`${text}: no such editor command`);
  return binding;
}

const PREFIXES: Readonly<Record<string, string>> = {
  "\\C-\\M-": "\\e\\c",
  "\\C-\\e": "\\e",
  "\\C-": "\\c",
  "\\M-": "\\e",
  "\\d": "\x7f",
};

/** readline's escapes are those of `$'...'`, apart from its prefixes. */
function bytesOf(text: string): Uint8Array {
  const escaped = text.replace(/\\C-\\M-|\\C-\\e|\\C-|\\M-|\\./g, (all) => PREFIXES[all] ?? all);
  return encodeText(decodeEscapes(escaped, "quote").text);
}
