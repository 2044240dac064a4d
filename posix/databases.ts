// The system's databases, through the C library and so through NSS.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

export interface Entries {
  user: [
    name: string,
    password: string,
    uid: number,
    gid: number,
    gecos: string,
    home: string,
    shell: string,
  ];
  group: [name: string, password: string, gid: number, members: string[]];
  host: [name: string, aliases: string[], family: number, length: number, addresses: number[]];
  network: [name: string, aliases: string[], family: number, net: number];
  protocol: [name: string, aliases: string[], number: number];
  service: [name: string, aliases: string[], port: number, protocol: string];
}

export type Database = keyof Entries;
export type Key = string | number;

const c = nativeCalls<
  Record<Database, (key?: Key, protocol?: string) => Result<Entries[Database] | undefined>> &
    Record<`${Database}Rewind`, (stayOpen?: boolean) => void> & { hstrerror(code: number): string }
>();

/** A host that could not be found. `code` is h_errno. */
export class HostFailure {
  constructor(readonly code: number) {}

  get reason(): string {
    return c.hstrerror(this.code);
  }
}

/**
 * The entry for a name or a number, or with no key the next entry; undefined if there is none. Only a service
 * takes a `protocol`, and only a host that is not found throws `HostFailure`.
 */
export function lookUp<D extends Database>(
  database: D,
  key?: Key,
  protocol?: string,
): Entries[D] | undefined {
  const entry = checked<Result<Entries[Database] | undefined>>(c[database](key, protocol));
  if (typeof entry === "number") throw new HostFailure(entry);
  return entry as Entries[D] | undefined;
}

export function rewindDatabase(database: Database, stayOpen: boolean): void {
  c[`${database}Rewind`](stayOpen);
}

export function closeDatabase(database: Database): void {
  c[`${database}Rewind`]();
}
