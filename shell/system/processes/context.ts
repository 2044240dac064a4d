/** Showing a command together with what `with-cwd` and `with-env` have set around it. */
import { getenv } from "../../../posix/environment.ts";
import { tryGetcwd } from "../../../posix/files.ts";
import { Fluid } from "../../runtime/control/fluids.ts";
import { listToArray } from "../../runtime/values/lists.ts";
import { Str } from "../../runtime/values/string.ts";
import { NIL, Sym } from "../../runtime/values/values.ts";
import type { Form } from "./command.ts";
import { describeForm } from "./shell-text.ts";

/** A list, innermost first, of a string for each directory and a symbol for each environment variable. */
export const settingsInForce = new Fluid(NIL);

export function describeInContext(form: Form): string {
  const settings = listToArray(settingsInForce.get())!;
  const entered = settings.find((setting) => setting instanceof Str);
  const names = settings.flatMap((setting) => (setting instanceof Sym ? setting.name : [])).reverse();
  return describeForm({
    kind: "scope",
    form,
    redirections: [],
    // In a dry run the directory may be one that has not been made.
    directory: entered && (tryGetcwd() ?? entered.text),
    environment: new Map(names.map((name) => [name, getenv(name)])),
  });
}
