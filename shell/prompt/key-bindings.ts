/** The prompt's keys: the editor commands that need the shell, and running the user's code from a key. */
import { close, O_CLOEXEC, O_CREAT, O_WRONLY, open, writeFully } from "../../posix/descriptors.ts";
import { unlessFailing } from "../../posix/errno.ts";
import { mkdtemp, rmdir, unlink } from "../../posix/files.ts";
import { decodeText, encodeText } from "../../posix/text.ts";
import type { Command, Controls } from "./editor/commands.ts";
import { Keymaps } from "./editor/keymaps.ts";
import { namesIn } from "./editor/names.ts";
import { unobtrusively } from "./hooks.ts";
import { isScheme } from "./rule.ts";
import { inScheme } from "./scheme.ts";
import { promptState } from "./state.ts";
import { call } from "../runtime/control/machine.ts";
import type { Procedure } from "../runtime/values/values.ts";
import { setNamedOption } from "../sh/builtins/options.ts";
import type { Shell } from "../sh/shell.ts";
import { getVariable, setVariable } from "../sh/state/access.ts";
import { EXPORTED } from "../sh/state/variables.ts";
import { singleQuoted } from "../sh/words/quoting.ts";
import { readWholeFile } from "../system/files/opening.ts";
import { flushOutput } from "../system/files/standard-ports.ts";

let keymaps: Keymaps | undefined;
let editorInUse: Controls | undefined;

export function promptKeymaps(): Keymaps {
  if (keymaps !== undefined) return keymaps;
  keymaps = new Keymaps();
  keymaps.define("edit-command-line", "C-x C-e", withShell(editInEditor));
  keymaps.define(
    "shell-expand-line",
    "C-M-e",
    withShell((shell, { entry }) =>
      entry.replace(0, entry.text.length, shell.evaluator.document(entry.text)),
    ),
  );
  for (const mode of ["vi", "emacs"])
    keymaps.define(`${mode}-editing-mode`, "", () => setNamedOption(promptState.shell!, mode, true));
  return keymaps;
}

/** The editor whose key is running a Scheme procedure, if any is. */
export function currentEditor(): Controls | undefined {
  return editorInUse;
}

/** The body has the terminal, as a command would. */
function withShell(body: (shell: Shell, editor: Controls) => void): Command {
  return (editor) =>
    editor.lendTerminal(() => unobtrusively(promptState.shell!, () => body(promptState.shell!, editor)));
}

export function callingProcedure(procedure: Procedure): Command {
  return withShell((shell, editor) => {
    editorInUse = editor;
    try {
      inScheme(shell, () => call(procedure));
    } finally {
      editorInUse = undefined;
      flushOutput();
    }
  });
}

/** As bash's `bind -x`: the command line may read and set READLINE_LINE and READLINE_POINT. */
export function runningCommandLine(text: string): Command {
  return withShell((shell, { entry }) => {
    const { variables } = shell;
    const values = {
      READLINE_LINE: entry.text,
      READLINE_POINT: [...entry.text.slice(0, entry.cursor)].length,
    };
    for (const [name, value] of Object.entries(values)) {
      setVariable(shell, name, value);
      variables.setFlags(variables.cell(name).top, EXPORTED);
    }
    try {
      shell.evaluator.runText(text);
      const line = getVariable(shell, "READLINE_LINE") ?? "";
      if (line !== entry.text) entry.replace(0, entry.text.length, line);
      entry.cursor = [...line]
        .slice(0, Math.max(0, Number(getVariable(shell, "READLINE_POINT")) || 0))
        .join("").length;
    } finally {
      for (const name of Object.keys(values)) variables.unset(variables.cell(name).top);
    }
  });
}

/** What is saved comes back as the entry, and does not run until Enter. An editor that fails changes nothing. */
function editInEditor(shell: Shell, { entry }: Controls): void {
  const folder = mkdtemp(`${getVariable(shell, "TMPDIR") || "/tmp"}/limpet-XXXXXX`);
  const path = `${folder}/entry.${isScheme(entry.text) ? "scm" : "sh"}`;
  try {
    const fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0o600);
    try {
      writeFully(fd, encodeText(`${entry.text}\n`));
    } finally {
      close(fd);
    }
    const program = getVariable(shell, "VISUAL") || getVariable(shell, "EDITOR") || "vi";
    if (shell.evaluator.runText(`${program} ${singleQuoted(path)}`) === 0)
      entry.replace(0, entry.text.length, decodeText(readWholeFile(path)).replace(/\n+$/, ""));
  } finally {
    for (const name of namesIn(folder)) unlessFailing(() => unlink(`${folder}/${name}`));
    unlessFailing(() => rmdir(folder));
  }
}
