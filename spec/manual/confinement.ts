/** Keeps an example from reaching beyond its folder and loopback by mistake. It reads text, and is no sandbox. */

const HARMLESS = /^\/(dev\/(null|zero|stdin|stdout|stderr|fd\/\d+)|bin\/sh|usr\/bin\/env)$/;
const SYSTEM_PATH =
  /(?<![\w.~/)}*$-])\/(bin|boot|dev|etc|home|lib|media|mnt|opt|proc|root|run|sbin|srv|sys|tmp|usr|var)\b[\w./-]*/g;
const REMOTE_URL = /\b(https?|ftp):\/\/(?!(127\.0\.0\.1|localhost|\[::1\])(?![\w.@-]))[^\s"')]*/g;

/** These act on the machine or on another host. An example finds them only if its set-up puts a fake in ~/bin. */
export const WITHHELD_PROGRAMS = "apt-get at chsh crontab mail npm npx scp sendmail ssh sudo systemctl".split(
  " ",
);

/** The paths and URLs in `code` that an example may not name. */
export function outsideReferences(code: string): string[] {
  const paths = code.replace(/\b\w+:\/\/[^\s"')]*/g, "").match(SYSTEM_PATH) ?? [];
  return [...paths.filter((path) => !HARMLESS.test(path)), ...(code.match(REMOTE_URL) ?? [])];
}
