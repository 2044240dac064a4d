/** scsh's switches for Scheme 48's module language, which (scsh internal packages) implements. */
import type { Plan, Switch } from "./plan.ts";
import { loadFile } from "../loader/load.ts";
import { call } from "../runtime/control/machine.ts";
import { currentModule, currentModuleFluid, type Module } from "../runtime/modules/module.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { Str } from "../runtime/values/string.ts";
import { intern, type Sym, type Value } from "../runtime/values/values.ts";
import { checkReadable, UsageError } from "../system/usage-error.ts";

const callPackages = (name: string, ...args: Value[]) =>
  call(libraryValue("scsh internal packages", name), ...args);

function structureNamed(word: string): Sym {
  const name = intern(word);
  if (!callPackages("structure-defined?", name)) throw new UsageError(`unknown structure: ${word}`);
  return name;
}

function libraryFile(file: string, script = "."): string {
  if (file.startsWith("/")) return file;
  const procedure = (name: string) => libraryValue("scsh library-directories", name);
  const folders = call(procedure("lib-dirs"));
  const found = call(procedure("find-library-file"), new Str(file), folders, new Str(script));
  if (found instanceof Str) return found.text;
  throw new UsageError(`cannot find ${file} in the library directories (see +lp and SCSH_LIB_DIRS)`);
}

/** The three ways to load into the config or the exec package. */
function loadingSwitches(kind: "config" | "exec", [direct, searching, script]: string[]): Switch[] {
  const target = () => call(libraryValue("scsh internal exec-language", `${kind}-package`)) as Module;
  function load(file: string): void {
    checkReadable(file);
    loadFile(file, target());
  }
  return [
    {
      names: [direct],
      argument: "FILE",
      help: `load FILE into the ${kind} package`,
      apply: (plan, file) => plan.actions.push(() => load(file)),
    },
    {
      names: [searching],
      argument: "FILE",
      help: "likewise, finding FILE in (lib-dirs)",
      apply: (plan, file) => plan.actions.push(() => load(libraryFile(file, plan.script))),
    },
    {
      names: [script],
      help: `load the script into the ${kind} package at this point`,
      apply: (plan) => loadScriptInto(plan, script, target),
    },
  ];
}

function loadScriptInto(plan: Plan, name: string, target: () => Module): void {
  let outer: Module;
  plan.actions.push(() => {
    outer = currentModule();
    currentModuleFluid.set(target());
  });
  plan.placeScript(name);
  plan.actions.push(() => currentModuleFluid.set(outer));
}

export const PACKAGE_SWITCHES: readonly Switch[] = [
  {
    names: ["-o"],
    argument: "STRUCTURE",
    help: "open STRUCTURE, such as srfi-13, in the current package",
    apply: (plan, word) =>
      plan.actions.push(() => callPackages("open!", currentModule(), structureNamed(word))),
  },
  {
    names: ["-m"],
    argument: "STRUCTURE",
    help: "load the package of STRUCTURE, and make it current",
    apply: (plan, word) =>
      plan.actions.push(() =>
        currentModuleFluid.set(callPackages("structure-package", structureNamed(word))),
      ),
  },
  {
    names: ["-n"],
    argument: "NAME",
    help: "make an empty package current; #f gives it no name",
    apply: (plan, word) =>
      plan.actions.push(() =>
        currentModuleFluid.set(callPackages("new-package!", word !== "#f" && intern(word))),
      ),
  },
  ...loadingSwitches("config", ["-lm", "-ll", "-dm"]),
  ...loadingSwitches("exec", ["-le", "-lel", "-de"]),
];
