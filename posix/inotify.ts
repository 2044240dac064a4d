// Being told of changes to files. inotify(7) describes it.
import { nativeCalls } from "./addon.ts";
import { checked } from "./errno.ts";
import { decodeText } from "./text.ts";

const c = nativeCalls<{
  inotifyInit(): number;
  inotifyAddWatch(fd: number, path: string, mask: number): number;
  inotifyRemoveWatch(fd: number, watch: number): number;
}>();

/** IN_MODIFY, IN_ATTRIB, IN_MOVED_FROM, IN_MOVED_TO, IN_CREATE, IN_DELETE, IN_DELETE_SELF and IN_MOVE_SELF. */
export const ANY_CHANGE = 0xfc6;
export const IN_Q_OVERFLOW = 0x4000;

const HEADER_SIZE = 16;

export interface FileEvent {
  readonly watch: number;
  readonly mask: number;
  /** Empty if the event is about the watched file itself. */
  readonly name: string;
}

/** The descriptor does not block, and is closed on exec. */
export function inotifyInit(): number {
  return checked(c.inotifyInit());
}

/** A file has one watch, by whatever name it is reached. */
export function inotifyAddWatch(fd: number, path: string, mask: number): number {
  return checked(c.inotifyAddWatch(fd, path, mask));
}

export function inotifyRemoveWatch(fd: number, watch: number): void {
  checked(c.inotifyRemoveWatch(fd, watch));
}

/** `bytes` are what one read gave. */
export function* eventsIn(bytes: Buffer): Iterable<FileEvent> {
  for (let at = 0; at < bytes.length; at += HEADER_SIZE + bytes.readUInt32LE(at + 12)) {
    const start = at + HEADER_SIZE;
    const name = bytes.readUInt32LE(at + 12) === 0 ? "" : decodeText(bytes, start, bytes.indexOf(0, start));
    yield { watch: bytes.readInt32LE(at), mask: bytes.readUInt32LE(at + 4), name };
  }
}
