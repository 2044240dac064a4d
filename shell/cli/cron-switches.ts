/** The switches that run a crontab, check one, and report on a scheduler's state. */
import { call } from "../runtime/control/machine.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { Str } from "../runtime/values/string.ts";
import type { Value } from "../runtime/values/values.ts";
import { terminate } from "../system/exit.ts";
import { UsageError } from "../system/usage-error.ts";
import type { Plan, Switch } from "./plan.ts";

/** The switches that qualify one of the commands, with their arguments. They may come before it or after it. */
const qualifiers = new Map<string, string>();

function qualifier(name: string, tools: readonly string[], help: string, argument?: string): Switch {
  function apply(plan: Plan, value: string): void {
    qualifiers.set(name, value);
    plan.setUp.push(() => {
      if (!tools.includes(plan.tool ?? ""))
        throw new UsageError(`the ${name} switch needs ${tools.join(" or ")}`);
    });
  }
  return { names: [name], argument, help, apply };
}

/** `run` gives the exit status. */
function command(
  name: string,
  argument: string,
  help: string,
  run: (file: Str, json: boolean) => Value,
): Switch {
  function apply(plan: Plan, file: string): void {
    if (plan.tool !== undefined) throw new UsageError(`the ${name} switch cannot go with ${plan.tool}`);
    const entryPoint = () => terminate({ code: run(new Str(file), plan.json) as number });
    plan.tool = name;
    plan.entryPoint = entryPoint;
    plan.interactive = false;
    plan.setUp.push(() => {
      if (plan.complete || plan.entryPoint !== entryPoint)
        throw new UsageError(`the ${name} switch takes one file, and no script or code to run`);
    });
  }
  return { names: [name], argument, help, apply };
}

function runCrontab(file: Str, json: boolean): Value {
  const state = qualifiers.get("--cron-state");
  const run = libraryValue("limpet scheduler commands", "run-crontab");
  return call(run, file, state !== undefined && new Str(state), qualifiers.has("--cron-system"), json);
}

function checkCrontab(file: Str, json: boolean): Value {
  const check = libraryValue("limpet scheduler commands", "check-crontab");
  return call(check, file, qualifiers.has("--cron-system"), json);
}

function showStatus(path: Str, json: boolean): Value {
  return call(libraryValue("limpet scheduler status", "show-status"), path, json);
}

export const CRON_SWITCHES: readonly Switch[] = [
  command("--cron", "FILE", "run the crontab FILE in the foreground", runCrontab),
  qualifier("--cron-state", ["--cron"], "have --cron keep each job's last runs in the file PATH", "PATH"),
  command("--cron-check", "FILE", "check the crontab FILE, and show each job's next times", checkCrontab),
  qualifier(
    "--cron-system",
    ["--cron", "--cron-check"],
    "the crontab's lines name a user, as /etc/crontab's do",
  ),
  command(
    "--cron-status",
    "PATH",
    "show a scheduler's jobs, and fail if one failed or is overdue",
    showStatus,
  ),
];
