/** The switches that scsh has and Guile has not. */
import { isOpen } from "../../posix/descriptors.ts";
import { decodeText } from "../../posix/text.ts";
import { PACKAGE_SWITCHES } from "./package-switches.ts";
import type { Plan, Switch } from "./plan.ts";
import { evaluate, evaluateText } from "../loader/load.ts";
import { call } from "../runtime/control/machine.ts";
import { list } from "../runtime/values/lists.ts";
import { Str } from "../runtime/values/string.ts";
import { intern, type Value } from "../runtime/values/values.ts";
import { readToEnd } from "../system/files/transfers.ts";
import { UsageError } from "../system/usage-error.ts";

export function useScsh(plan: Plan): void {
  if (!plan.scsh) plan.setUp.push(() => evaluate(list(intern("use-modules"), list(intern("scsh")))));
  plan.scsh = true;
}

function scriptOnDescriptor(plan: Plan, word: string): void {
  const fd = /^\d{1,9}$/.test(word) ? Number(word) : -1;
  if (!isOpen(fd)) throw new UsageError(`the -sfd switch needs an open descriptor: ${word}`);
  plan.name = "file-descriptor-script";
  plan.actions.splice(plan.scriptPosition ?? plan.actions.length, 0, () =>
    evaluateText(decodeText(readToEnd(fd)), plan.name),
  );
  plan.scriptPosition = undefined;
  plan.complete = true;
  plan.interactive = false;
}

const callScsh = (name: string, ...args: Value[]) =>
  call(evaluate(list(intern("@"), list(intern("scsh")), intern(name))), ...args);

function expanded(folder: string): Value {
  return callScsh("substitute-env-vars", callScsh("resolve-tilde-file-name", new Str(folder)));
}

/** The switches that add to one end of (lib-dirs). Their + shows which. */
function addingSwitches(end: "prepend" | "append", spell: (word: string) => string): Switch[] {
  const add = `lib-dirs-${end}!`;
  return [
    {
      names: [spell("lp")],
      argument: "FOLDER",
      help: `${end} FOLDER to (lib-dirs)`,
      apply: (plan, folder) => plan.actions.push(() => callScsh(add, new Str(folder))),
    },
    {
      names: [spell("lpe")],
      argument: "FOLDER",
      help: "likewise, expanding ~ and variables",
      apply: (plan, folder) => plan.actions.push(() => callScsh(add, expanded(folder))),
    },
    {
      names: [spell("lpsd")],
      help: `${end} the script's folder`,
      apply: (plan) => plan.actions.push(() => callScsh(`lib-dirs-${end}-script-dir!`)),
    },
  ];
}

export const SCSH_SWITCHES: readonly Switch[] = [
  ...PACKAGE_SWITCHES,
  {
    names: ["-sfd"],
    argument: "N",
    help: "run the script that descriptor N reads",
    apply: scriptOnDescriptor,
  },
  ...addingSwitches("prepend", (word) => `+${word}`),
  ...addingSwitches("append", (word) => `${word}+`),
  {
    names: ["-lp-clear"],
    help: "empty (lib-dirs)",
    apply: (plan) => plan.actions.push(() => callScsh("clear-lib-dirs!")),
  },
  {
    names: ["-lp-default"],
    help: "reset (lib-dirs)",
    apply: (plan) => plan.actions.push(() => callScsh("reset-lib-dirs!")),
  },
];
