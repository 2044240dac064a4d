// The C library's environment, which children inherit. `process.env` would mangle bytes that are not UTF-8.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  getenv(name: string): Result<string | undefined>;
  setenv(name: string, value: string): number;
  unsetenv(name: string): number;
  environ(): string[];
  setEnviron(entries: readonly string[]): number;
}>();

export function getenv(name: string): string | undefined {
  return checked<string | undefined>(c.getenv(name));
}

export function setenv(name: string, value: string): void {
  checked(c.setenv(name, value));
}

export function unsetenv(name: string): void {
  checked(c.unsetenv(name));
}

/** Every entry, as "NAME=value". */
export function environ(): string[] {
  return c.environ();
}

export function setEnviron(entries: readonly string[]): void {
  checked(c.setEnviron(entries));
}
