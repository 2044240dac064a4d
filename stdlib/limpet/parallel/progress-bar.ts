/** A bar on the last line of a terminal. */
import { isatty } from "../../../posix/descriptors.ts";
import { getenv } from "../../../posix/environment.ts";
import { windowSize } from "../../../posix/terminals.ts";
import { descriptorOf, type Port } from "../../../shell/api/ports.ts";
import { barText } from "../display/bars.ts";

const ERASE_LINE = "\r\x1b[K";

export class ProgressBar {
  private showing = false;

  /** It shows nothing unless `port` is a terminal that can erase a line. Without a `total` it shows only text. */
  constructor(
    private readonly port: Port | undefined,
    private readonly total: number | undefined,
  ) {}

  show(done: number, text = `${done}/${this.total}`): void {
    const fd = this.port && descriptorOf(this.port, "write");
    if (fd === undefined || !isatty(fd) || getenv("TERM") === "dumb") return;
    const room = (windowSize(fd)[1] || 80) - text.length - 2;
    const bar = this.total ? `${barText(done, this.total, room)} ` : "";
    this.write(`${ERASE_LINE}${bar}${text}`);
    this.showing = true;
  }

  erase(): void {
    if (this.showing) this.write(ERASE_LINE);
    this.showing = false;
  }

  private write(text: string): void {
    this.port!.writeString(text);
    this.port!.flush();
  }
}
