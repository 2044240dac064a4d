import { nativeCalls } from "./addon.ts";
import { checked } from "./errno.ts";

const c = nativeCalls<{ syslog(name: string, options: number, priority: number, message: string): number }>();

/** Logs `message` under `name`. `options` are openlog's, and `priority` is a facility plus a level. */
export function syslog(name: string, options: number, priority: number, message: string): void {
  checked(c.syslog(name, options, priority, message));
}
