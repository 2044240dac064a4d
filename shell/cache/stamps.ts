/** A digest of a script's macro, which changes whenever its expansions could. */
import { checksum } from "../../posix/checksum.ts";
import type { Link } from "../compiler/pool.ts";
import type { Packed } from "../loader/packed-constants.ts";
import type { Macro } from "../runtime/syntax/macro.ts";
import type { Scope } from "../runtime/syntax/scopes.ts";
import { Syntax } from "../runtime/syntax/syntax.ts";
import { isRulesTransformer } from "../runtime/syntax/templates.ts";
import type { Value } from "../runtime/values/values.ts";
import { DataPacker, ifStorable, Unstorable } from "./data-packer.ts";
import { lastingKey } from "./references.ts";

const stamps = new WeakMap<Macro, string>();

/** Gives "" unless the macro is a `syntax-rules`, since a procedural macro may depend on anything. */
export function stampOf(macro: Macro): string {
  let stamp = stamps.get(macro);
  if (stamp === undefined) stamps.set(macro, (stamp = ifStorable(() => digest(macro)) ?? ""));
  return stamp;
}

function digest({ name, transformer, isParameter }: Macro): string {
  if (!isRulesTransformer(transformer)) return "";
  const packer = new RulesPacker(transformer.scope.module);
  const packed = packer.value([name, isParameter, transformer]);
  return checksum(Buffer.from(JSON.stringify([packed, packer.contexts, packer.introduced])));
}

/** A template may hold circular data. */
const MOST_STEPS = 100_000;

class RulesPacker extends DataPacker {
  private steps = 0;

  override value(value: Value | Link): Packed {
    if (++this.steps > MOST_STEPS) throw new Unstorable();
    return super.value(value);
  }

  protected override accepts(value: Value): boolean {
    return value instanceof Syntax || isRulesTransformer(value) || super.accepts(value);
  }

  protected override scope(start: Scope): string {
    for (let scope: Scope | undefined = start; scope !== undefined; scope = scope.parent) {
      if ([...scope.binders()].length > 0 || scope.parameters || scope.ellipsis) throw new Unstorable();
    }
    const key = lastingKey(start.module);
    if (key === "") throw new Unstorable();
    return key;
  }
}
