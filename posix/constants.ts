import { nativeCalls } from "./addon.ts";

const c = nativeCalls<{ constant(name: string): number | undefined }>();

/** The system's value for a name that native/constants.c lists, such as "O_NOFOLLOW". */
export function constant(name: string): number {
  const value = c.constant(name);
  if (value === undefined) throw new Error(`posix.node has no constant named ${name}`);
  return value;
}
