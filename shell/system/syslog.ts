/**
 * Sending an entry to the system log. The C library's `syslog` is not used, because it waits for a daemon that has
 * stalled in a way that neither a signal nor a time limit can end.
 */
import { breakDownTime, strftime } from "../../posix/calendar.ts";
import { constant } from "../../posix/constants.ts";
import { close, O_CLOEXEC, O_NOCTTY, O_NONBLOCK, O_WRONLY, open, write } from "../../posix/descriptors.ts";
import { EAGAIN, isErrno, unlessFailing } from "../../posix/errno.ts";
import { POLLOUT } from "../../posix/poll.ts";
import { getpid } from "../../posix/processes.ts";
import { AF_UNIX } from "../../posix/socket-addresses.ts";
import { connect, MSG_NOSIGNAL, sendto, socket } from "../../posix/sockets.ts";
import { encodeText } from "../../posix/text.ts";
import { waitForReader } from "./files/stalls.ts";

const SOCKET = { family: AF_UNIX, path: "/dev/log" } as const;
const LOG_PID = 1;
const LOG_CONS = 2;
const LOG_USER = 1 << 3;
const LEVEL_BITS = 7;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** `options` are openlog's, and `priority` is a facility plus a level. As in C, an entry that has nowhere to go is lost. */
export function syslog(name: string, options: number, priority: number, message: string): void {
  const text = `${name}${options & LOG_PID ? `[${getpid()}]` : ""}: ${message}`;
  const entry = `<${priority > LEVEL_BITS ? priority : priority | LOG_USER}>${timeStamp()} ${text}`;
  // On a stream, a NUL ends each entry.
  const sent = send("SOCK_DGRAM", entry) ?? send("SOCK_STREAM", `${entry}\0`);
  if (!sent && options & LOG_CONS) unlessFailing(() => writeToConsole(text));
}

/** As RFC 3164 has it, whatever the locale. */
function timeStamp(): string {
  const now = breakDownTime(Math.floor(Date.now() / 1000), "local");
  return `${MONTHS[Number(strftime("%m", now)) - 1]} ${strftime("%e %T", now)}`;
}

function send(type: string, entry: string): true | undefined {
  return unlessFailing(() => {
    const fd = socket(AF_UNIX, constant(type) | O_NONBLOCK | O_CLOEXEC, 0);
    try {
      connect(fd, SOCKET);
      const room = { fd, events: POLLOUT, revents: 0 };
      for (let left = encodeText(entry); left.length > 0; room.revents = 0) {
        if (!waitForReader(() => room.revents !== 0, room)) break;
        left = left.subarray(sendSome(fd, left));
      }
      return true;
    } finally {
      close(fd);
    }
  });
}

function sendSome(fd: number, bytes: Uint8Array): number {
  try {
    return sendto(fd, bytes, MSG_NOSIGNAL);
  } catch (error) {
    if (isErrno(error, EAGAIN)) return 0;
    throw error;
  }
}

function writeToConsole(text: string): void {
  const fd = open("/dev/console", O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  try {
    write(fd, encodeText(`${text}\r\n`));
  } finally {
    close(fd);
  }
}
