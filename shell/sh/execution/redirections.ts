/** Compiling redirections. They change the table of descriptors, and whoever makes them undoes them. */
import * as io from "../../../posix/descriptors.ts";
import { EBADF, Errno } from "../../../posix/errno.ts";
import { fileType, S_IFIFO, S_IFREG, tryStat } from "../../../posix/files.ts";
import { encodeText } from "../../../posix/text.ts";
import { openWaiting } from "../../system/files/opening.ts";
import { hold } from "../../system/processes/held-descriptors.ts";
import { FatalError, ShellError } from "../errors.ts";
import type { Redirection } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import { assignByName } from "../state/access.ts";
import { Channel } from "../state/channels.ts";
import type { WordCompiler } from "../words/expansion.ts";

/** Unless it `mayWait`, it refuses to open a named pipe, which would wait for the other end. */
export type Redirect = (mayWait: boolean) => void;

const O_EXCL = 0o200;
const WRITE = io.O_WRONLY | io.O_CREAT;
const FLAGS: Readonly<Record<string, number>> = {
  "<": io.O_RDONLY,
  "<>": io.O_RDWR | io.O_CREAT,
  ">>": WRITE | io.O_APPEND,
  "&>>": WRITE | io.O_APPEND,
};

export function compileRedirections(
  words: WordCompiler,
  redirections: readonly Redirection[],
): Redirect | undefined {
  if (redirections.length === 0) return undefined;
  const all = redirections.map((redirection) => compileRedirection(words, redirection));
  return (mayWait) => {
    for (const redirect of all) redirect(mayWait);
  };
}

/** Gives false, having said why, if one could not be made. */
export function tryRedirecting(shell: Shell, redirect: Redirect): boolean {
  try {
    redirect(true);
    return true;
  } catch (thrown) {
    if (thrown instanceof FatalError || !(thrown instanceof ShellError || thrown instanceof Errno))
      throw thrown;
    shell.report(thrown);
    return false;
  }
}

function compileRedirection(
  words: WordCompiler,
  { operator, descriptor, target, document }: Redirection,
): Redirect {
  const { shell } = words;
  const { descriptors } = shell;
  const fd = typeof descriptor === "number" ? descriptor : operator[0] === "<" ? 0 : 1;
  const place =
    typeof descriptor === "string"
      ? placeByName(shell, descriptor)
      : (channel: Channel | null) => {
          if (fd > 9 && channel !== null && fd >= io.descriptorLimit()) throw refuse(channel, fd);
          descriptors.set(fd, channel);
        };
  if (document !== undefined || operator === "<<<") {
    const text = document ? words.text(document.parts, undefined, true) : words.text(target.parts, "start");
    return () => place(channelHolding(document ? text() : `${text()}\n`));
  }
  const fields = words.list([target]);
  const copies = operator === ">&" || operator === "<&";
  return (mayWait) => {
    const [name, extra] = fields();
    if (name === undefined || extra !== undefined) throw new ShellError(`${target.text}: ambiguous redirect`);
    if (copies && name === "-") return place(null);
    if (copies && /^\d+-?$/.test(name)) {
      const from = parseInt(name);
      if (from === descriptor) return;
      place(existing(shell, from));
      if (name.endsWith("-")) descriptors.set(from, null);
      return;
    }
    if (copies && (fd !== 1 || operator === "<&")) throw new ShellError(`${target.text}: ambiguous redirect`);
    const channel = openChannel(shell, name, operator, mayWait);
    place(channel);
    if (copies || operator[0] === "&") descriptors.set(2, channel);
  };
}

/** Closes a channel that was opened for nothing. */
function refuse(channel: Channel, fd: number): Errno {
  channel.retain();
  channel.drop();
  return new Errno(EBADF, `${fd}`);
}

/** `{name}>file` picks a number, which outlasts the command. `{name}>&-` closes the one in the variable. */
function placeByName(shell: Shell, name: string): (channel: Channel | null) => void {
  const { descriptors } = shell;
  return (channel) => {
    if (channel === null) {
      const text = shell.evaluator.document(`\${${name}}`);
      if (!/^\d{1,9}$/.test(text)) throw new ShellError(`${name}: ambiguous redirect`);
      return descriptors.set(Number(text), null);
    }
    const fd = descriptors.unused();
    descriptors.set(fd, channel);
    assignByName(shell, name, fd);
    if (!shell.options.varredir_close) descriptors.keep(descriptors.changes.length - 1);
  };
}

function existing({ descriptors }: Shell, fd: number): Channel {
  const channel = fd < 2 ** 31 ? descriptors.find(fd) : undefined;
  if (channel === undefined) throw new Errno(EBADF, `${fd}`);
  return channel;
}

function openChannel(shell: Shell, name: string, operator: string, mayWait: boolean): Channel {
  // Opened anew, /dev/stdout would empty a log behind it, and would fail for a socket.
  const device = /^\/dev\/(?:std(in|out|err)|fd\/(\d+))$/.exec(name);
  if (device !== null)
    return existing(shell, device[1] ? ["in", "out", "err"].indexOf(device[1]) : Number(device[2]));
  if (/^\/dev\/(?:tcp|udp)\//.test(name))
    throw new ShellError(`${name}: redirection to the network is not supported`);
  const path = shell.descriptors.resolve(name);
  if (!mayWait && fileType(tryStat(path)) === S_IFIFO) throw new ShellError(`${name}: is a named pipe`);
  let flags = FLAGS[operator] ?? WRITE | io.O_TRUNC;
  if (flags & io.O_TRUNC && operator !== ">|" && shell.options.noclobber) {
    const type = fileType(tryStat(path));
    if (type === S_IFREG) throw new ShellError(`${name}: cannot overwrite existing file`);
    flags = type === undefined ? WRITE | O_EXCL : io.O_WRONLY;
  }
  return new Channel(
    hold(() => openWaiting(path, flags | io.O_CLOEXEC | io.O_NOCTTY)),
    true,
  );
}

/** A file rather than a pipe, so that nothing need feed it. */
function channelHolding(text: string): Channel {
  const fd = hold(() => io.memfdCreate("here-document"));
  io.writeFully(fd, encodeText(text));
  io.lseek(fd, 0, io.SEEK_SET);
  return new Channel(fd, true);
}
