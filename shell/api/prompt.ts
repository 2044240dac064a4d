/** The prompt, its line editor and the terminal. */
export { declaredGrammars, readGrammar } from "../prompt/completion/grammar.ts";
export { optionsInManual } from "../prompt/completion/manual-pages.ts";
export { defaultPrompt } from "../prompt/default-prompt.ts";
export { bracketSpans } from "../prompt/editor/brackets.ts";
export { type Controls } from "../prompt/editor/commands.ts";
export { readEntry } from "../prompt/editor/editor.ts";
export { type HistoryEntry } from "../prompt/editor/history.ts";
export { type Mode, MODES } from "../prompt/editor/keymaps.ts";
export { usualKeyName } from "../prompt/editor/keys.ts";
export { type Completions } from "../prompt/editor/language.ts";
export { isFolder, namesIn, schemeNames, splitPath } from "../prompt/editor/names.ts";
export { readChoice, readHidden } from "../prompt/editor/questions.ts";
export { type Outcome, type Request } from "../prompt/editor/request.ts";
export { callingProcedure, currentEditor, promptKeymaps } from "../prompt/key-bindings.ts";
export { promptState } from "../prompt/state.ts";
export { visible, widthOf } from "../terminal/characters.ts";
export { terminalIsDumb } from "../terminal/colours.ts";
export { eraseStatus, showStatus } from "../terminal/status-line.ts";
