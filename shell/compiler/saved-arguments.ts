/** Reads a call's arguments back from its frame. As in Guile, `_` stands for those that it no longer needs. */
import type { Frame } from "../runtime/control/frames.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import { intern, NIL, type Value } from "../runtime/values/values.ts";
import type { Lambda } from "./core.ts";
import { type PauseEntry, slotNames } from "./emit.ts";
import { MAX_PARAMETERS } from "./terms.ts";

export function savedArguments({ clauses }: Lambda, { routine, statement }: PauseEntry, frame: Frame): Value {
  const gone = intern("_");
  const [{ required, optional, takesKeywords, rest }] = clauses;
  if (clauses.length > 1 || takesKeywords || required.length + optional.length > MAX_PARAMETERS) return gone;
  const names = slotNames(statement.pause.live);
  const saved = [frame.a, frame.b, ...(names.length > 3 ? (frame.c as unknown[]) : [frame.c])] as Value[];
  const values = required.map((_, i) => saved[names.indexOf(`r${routine.parameters[i]}`)] ?? gone);
  return arrayToList(values, rest !== undefined || optional.length > 0 ? gone : NIL);
}
