/** The procedures that every one of the system's databases has. */
import { closeDatabase, type Database, type Key, lookUp, rewindDatabase } from "../../../posix/databases.ts";
import { type Library, optional, truth, type Type } from "../../../shell/api/primitives.ts";
import { Str, type Value } from "../../../shell/api/values.ts";
import { id, structure } from "./system-data.ts";

/** A name or a number. */
export const key: Type<Key> = (value, position) => (value instanceof Str ? value.text : id(value, position));

/** The entry for `wanted`, or with no key the next entry or #f. */
export function entry(database: Database, wanted?: Key, protocol?: string): Value[] | false {
  const found = lookUp(database, wanted, protocol);
  return found !== undefined && structure(found);
}

/** Declares setNAME, setNAMEent, getNAMEent and endNAMEent, which go through a whole database. */
export function defineTraversal(library: Library, name: string, database: Database): void {
  library.define(
    `set${name} stay-open`,
    [optional(truth)],
    `With an argument, rewind the ${database} database; with none, close it.`,
    (stayOpen) => (stayOpen === undefined ? closeDatabase(database) : rewindDatabase(database, stayOpen)),
  );
  library.define(
    `set${name}ent stay-open`,
    [optional(truth, false)],
    `Go back to the first entry of the ${database} database.`,
    (stayOpen) => rewindDatabase(database, stayOpen),
  );
  library.define(`get${name}ent`, [], `Return the next entry of the ${database} database, or #f.`, () =>
    entry(database),
  );
  library.define(`end${name}ent`, [], `Close the ${database} database.`, () => closeDatabase(database));
}
