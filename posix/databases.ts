// The system's databases, through the C library and so through NSS.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";
import { SlowCall, type SlowStart } from "./slow-calls.ts";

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
    Record<`${Database}Rewind`, (stayOpen?: boolean) => void> & {
      hstrerror(code: number): string;
      findHost(name: string | undefined, address: number, signal: number): number;
    }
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
 * takes a `protocol`. For a host's name or number, use `findHost`.
 */
export function lookUp<D extends Database>(
  database: D,
  key?: Key,
  protocol?: string,
): Entries[D] | undefined {
  return checked<Result<Entries[Database] | undefined>>(c[database](key, protocol)) as Entries[D] | undefined;
}

/** The call's result is the entry, or throws `HostFailure`. */
export function findHost(key: Key): SlowStart<Entries["host"]> {
  const [name, address] = typeof key === "string" ? [key, 0] : [undefined, key];
  return (signal) =>
    new SlowCall(c.findHost(name, address, signal), (entry: Entries["host"] | number) => {
      if (typeof entry === "number") throw new HostFailure(entry);
      return entry;
    });
}

export function rewindDatabase(database: Database, stayOpen: boolean): void {
  c[`${database}Rewind`](stayOpen);
}

export function closeDatabase(database: Database): void {
  c[`${database}Rewind`]();
}
