/** Completing by what `complete` has recorded, and by the files of the bash-completion package. */
import { fileType, S_IFREG, tryStat } from "../../../posix/files.ts";
import { completionWords } from "../../sh/builtins/completion-words.ts";
import { sourceFile } from "../../sh/execution/running.ts";
import { statusOfSubshell } from "../../sh/processes/subshells.ts";
import type { Completion, Shell } from "../../sh/shell.ts";
import { assignList, getVariable, setVariable } from "../../sh/state/access.ts";
import { withHome } from "../editing/files.ts";
import { isFolder, splitPath } from "../editor/names.ts";
import { promptState } from "../state.ts";
import type { Offer } from "./declared.ts";

/** What a function returns to say that it has loaded another specification, which is to be tried. */
const TRY_AGAIN = 124;

const isFile = (path: string) => fileType(tryStat(path)) === S_IFREG;

/** The user's first. A relative one would let any folder that is visited supply code. */
function packageFolders(shell: Shell): string[] {
  const variable = (name: string) => getVariable(shell, name) || undefined;
  const own = variable("XDG_DATA_HOME") ?? withHome("~/.local/share");
  const shared = (variable("XDG_DATA_DIRS") ?? "/usr/local/share:/usr/share").split(":");
  return [
    variable("BASH_COMPLETION_USER_DIR") ?? `${own}/bash-completion`,
    ...shared.map((folder) => `${folder}/bash-completion`),
  ].filter((folder) => folder.startsWith("/"));
}

export function bashCompletionFile(shell: Shell, name: string): string | undefined {
  return packageFolders(shell)
    .flatMap((folder) => [name, `${name}.bash`, `_${name}`].map((file) => `${folder}/completions/${file}`))
    .find(isFile);
}

/** Gives undefined if there is no specification after all. It changes the shell, so it must run in a fork. */
export function offerFromBash(
  shell: Shell,
  name: string,
  words: readonly string[],
  written: readonly string[],
): Offer | undefined {
  promptState.readsScheme = false;
  Object.assign(shell.options, { expand_aliases: false, extglob: true });
  const quietly = (run: () => number) => statusOfSubshell(shell, run);
  let specification = shell.completions.get(name);
  const file = specification === undefined ? bashCompletionFile(shell, name) : undefined;
  if (file === undefined) specification ??= shell.completions.get("-D");
  // Scripts take the package's helper functions for granted.
  if ((file ?? specification?.values.F) !== undefined && !shell.functions.has("_init_completion")) {
    const library = packageFolders(shell)
      .map((folder) => `${folder}/bash_completion`)
      .find(isFile);
    if (library !== undefined) quietly(() => sourceFile(shell, library));
  }
  if (file !== undefined) {
    quietly(() => sourceFile(shell, file));
    specification = shell.completions.get(name);
  }
  if (specification === undefined) return undefined;
  const offer = runSpecification(shell, specification, words, written);
  const loaded = shell.completions.get(name);
  return shell.status === TRY_AGAIN && loaded !== undefined
    ? runSpecification(shell, loaded, words, written)
    : offer;
}

function runSpecification(
  shell: Shell,
  specification: Completion,
  words: readonly string[],
  written: readonly string[],
): Offer {
  const line = written.join(" ");
  // bash makes a word of each run of `=` and `:`, and completes only what follows the last.
  const split = written.flatMap((word) => (/['"\\]/.test(word) ? word : (word.match(/[=:]+|[^=:]+/g) ?? "")));
  const last = words.at(-1)!;
  const skipped = /['"\\]/.test(written.at(-1)!) ? 0 : last.search(/[^=:]*$/);
  assignList(shell, shell.variables.cell("COMP_WORDS").top, split);
  const variables = {
    COMP_LINE: line,
    COMP_POINT: [...line].length,
    COMP_CWORD: split.length - 1,
    COMP_TYPE: 9,
    COMP_KEY: 9,
  };
  for (const [name, value] of Object.entries(variables)) setVariable(shell, name, value);
  if (specification.values.C !== undefined)
    shell.evaluator.runText("export COMP_LINE COMP_POINT COMP_TYPE COMP_KEY");
  // The prompt's own completion of files takes the place of `-o default`.
  const options = (shell.completing = new Set(specification.options));
  const own = { ...specification, options: specification.options.filter((option) => option !== "default") };
  let replies: string[] = [];
  shell.status = 0;
  statusOfSubshell(shell, () => {
    replies = completionWords(shell, own, [words[0], last.slice(skipped), split.at(-2) ?? ""]);
    return 0;
  });
  const areFiles =
    ["filenames", "dirnames", "plusdirs"].some((option) => options.has(option)) ||
    specification.actions.some((one) => one === "file" || one === "directory");
  const candidates = replies.map((reply) => {
    if (areFiles) {
      const slash = !reply.endsWith("/") && isFolder(withHome(reply)) ? "/" : "";
      const open = (reply + slash).endsWith("/") || options.has("nospace");
      return { name: reply + slash, label: (splitPath(reply)[1] || reply) + slash, open };
    }
    // A reply is shell text, and may bring its own final space. Cobra's scripts add "  (description)".
    const [, name, description] = /^([^]*?)(?: {2,}\((.*)\))? *$/.exec(reply)!;
    return {
      name: name.replace(/\\(.)/g, "$1"),
      description,
      open: options.has("nospace") && !reply.endsWith(" "),
    };
  });
  const wantsFiles = replies.length === 0 && (options.has("default") || options.has("bashdefault"));
  return { candidates, kinds: wantsFiles ? ["files"] : [], skipped, filtered: true };
}
