/** A fork starts with the server's compiled code and loaded macros, so the server prepares those while it is idle. */
import { observers } from "../../expander/hooks.ts";
import { freshScriptModule } from "../../loader/modules.ts";
import { SourceFile } from "../../loader/source-file.ts";
import { currentModule, currentModuleFluid } from "../../runtime/modules/module.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { listToArray } from "../../runtime/values/lists.ts";
import { checkFile } from "../check/command.ts";
import { NameRecorder } from "./names.ts";

/** Each is short, so a message that comes meanwhile hardly waits. */
export const WARM_UP_ROUNDS = 40;

const NAME = "<sample>.scm";

/** Checks a sample script, in a module that is then dropped. */
export function warmUp(): void {
  const forms = listToArray(libraryValue("limpet help sample-script", "sample-script"))!;
  const module = currentModule();
  const { beforeRunning, replacePreparation } = observers;
  currentModuleFluid.set(freshScriptModule());
  SourceFile.substitute = () => forms.map(writeToString).join("\n");
  try {
    const recorder = new NameRecorder(NAME, undefined);
    checkFile(NAME, (expansion) => recorder.finish(expansion));
  } finally {
    SourceFile.substitute = undefined;
    Object.assign(observers, { beforeRunning, replacePreparation });
    currentModuleFluid.set(module);
  }
}
