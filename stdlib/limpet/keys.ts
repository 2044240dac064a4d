/** Binding the prompt's keys, and what a key's procedure can do to the entry. */
import {
  any,
  index,
  Library,
  miscError,
  named,
  optional,
  symbol,
  text,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  callingProcedure,
  type Controls,
  currentEditor,
  type Mode,
  MODES,
  promptKeymaps,
  promptState,
  usualKeyName,
} from "../../shell/api/prompt.ts";
import {
  arrayToList,
  intern,
  isProcedure,
  Pair,
  signatureOf,
  Str,
  Sym,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library();

function mode(value: Value, position: number): Mode {
  const found = MODES.find((name) => name === symbol(value, position).name);
  if (found === undefined) throw miscError("The mode must be emacs, vi-insert or vi-normal: ~S", [value]);
  return found;
}

function editor(): Controls {
  const found = currentEditor();
  if (found === undefined) throw miscError("There is no entry, except in a procedure that a key has called");
  return found;
}

function commandNamed(name: Sym) {
  const binding = promptKeymaps().named(name.name);
  if (binding === undefined) throw miscError("No such editor command: ~S", [name]);
  return binding;
}

library.define(
  "bind-key keys command mode",
  [text, any, named(mode)],
  'Have KEYS, such as "C-t" or "C-x g", run COMMAND: the symbol of an editor command, a thunk, or #f for nothing.  MODE is emacs, vi-insert or vi-normal; by default it is the first two.',
  (written, command, only) => {
    const names = written.trim().split(/ +/).map(usualKeyName);
    if (names.includes(undefined)) throw miscError("No such key: ~S", [new Str(written)]);
    if (command !== false && !(command instanceof Sym) && !isProcedure(command)) throw wrongType(command, 2);
    const binding = isProcedure(command)
      ? { description: `(${signatureOf(command).name ?? "lambda"})`, run: callingProcedure(command) }
      : command instanceof Sym
        ? commandNamed(command)
        : undefined;
    for (const one of only === undefined ? (["emacs", "vi-insert"] as const) : [only])
      promptKeymaps().bind(one, names.join(" "), binding);
  },
);

library.define(
  "key-bindings mode",
  [named(mode)],
  "Return the bindings of MODE, by default the one in use, as pairs of keys and the symbol of an editor command or else a description.",
  (wanted = promptState.shell?.options.vi ? "vi-insert" : "emacs") => {
    const keymaps = promptKeymaps();
    return arrayToList(
      Array.from(
        keymaps.bindings(wanted),
        ([keys, { description }]) =>
          new Pair(
            new Str(keys),
            keymaps.commands.has(description) ? intern(description) : new Str(description),
          ),
      ),
    );
  },
);

library.define("entry-text", [], "Return the entry that is being edited.", () => editor().entry.text);

library.define("entry-cursor", [], "Return how many characters of the entry come before the cursor.", () => {
  const { entry } = editor();
  return [...entry.text.slice(0, entry.cursor)].length;
});

library.define(
  "set-entry! text cursor",
  [text, optional(index)],
  "Replace the entry with TEXT, and put the cursor after CURSOR characters, by default at the end.",
  (replacement, cursor) => {
    const { entry } = editor();
    if (replacement !== entry.text) entry.replace(0, entry.text.length, replacement);
    entry.cursor = [...replacement].slice(0, cursor).join("").length;
  },
);

library.define("entry-insert! text", [text], "Insert TEXT in the entry at the cursor.", (inserted) =>
  editor().entry.insert(inserted),
);

library.define(
  "run-editor-command name",
  [symbol],
  "Run the editor command NAME, such as accept-line.",
  (name) => {
    commandNamed(name).run(editor());
  },
);
