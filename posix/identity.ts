// Who the process is, and on which machine.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

export type IdKind = "uid" | "euid" | "gid" | "egid";

type SystemName = [system: string, node: string, release: string, version: string, machine: string];

const c = nativeCalls<
  Record<`get${IdKind}`, () => number> &
    Record<`set${IdKind}`, (id: number) => number> & {
      getlogin(): string | undefined;
      getgroups(): Result<number[]>;
      setgroups(groups: Uint32Array): number;
      uname(): Result<SystemName>;
      sethostname(name: string): number;
      crypt(key: string, salt: string): Result<string>;
    }
>();

export function getId(kind: IdKind): number {
  return c[`get${kind}`]();
}

export function setId(kind: IdKind, id: number): void {
  checked(c[`set${kind}`](id));
}

export function getlogin(): string | undefined {
  return c.getlogin();
}

export function getgroups(): number[] {
  return checked(c.getgroups());
}

export function setgroups(groups: readonly number[]): void {
  checked(c.setgroups(Uint32Array.from(groups)));
}

export function uname(): SystemName {
  return checked(c.uname());
}

export function sethostname(name: string): void {
  checked(c.sethostname(name));
}

/** Fails with ENOSYS where libcrypt is not installed. */
export function crypt(key: string, salt: string): string {
  return checked(c.crypt(key, salt));
}
