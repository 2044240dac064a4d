/** Where formatted text goes. It is gathered first, so that an unbuffered port gets one write. */
import {
  atomText,
  openOutputString,
  type Port,
  type PrintMode,
  printValue,
  type StringOutputPort,
} from "../../../shell/api/ports.ts";
import { Secret, Str, type Value } from "../../../shell/api/values.ts";

const BATCH = 8192;

export class Output {
  private pending = "";
  private collector: StringOutputPort | undefined = undefined;

  /** Without a port, the text is collected. It then starts at `firstColumn`. */
  constructor(
    private readonly port: Port | undefined,
    private readonly firstColumn = 0,
  ) {}

  text(text: string): void {
    this.pending += text;
    if (this.pending.length > BATCH && this.port !== undefined) this.drain();
  }

  value(value: Value, mode: PrintMode): void {
    const text = atomText(value, mode, this.port);
    if (text !== undefined) this.text(text);
    else printValue(value, this.drain(), mode);
  }

  /** What to display for `value`, for a directive that makes its own text. Only a secret depends on the port. */
  shown(value: Value): Value {
    return value instanceof Secret ? new Str(atomText(value, "display", this.port)) : value;
  }

  get column(): number {
    return this.drain().column;
  }

  /** Gives the text, if it was collected. */
  finish(): string | undefined {
    if (this.port === undefined && this.collector === undefined) return this.pending;
    this.drain();
    return this.collector?.text;
  }

  private drain(): Port {
    const port =
      this.port ?? (this.collector ??= Object.assign(openOutputString(), { column: this.firstColumn }));
    const text = this.pending;
    this.pending = "";
    if (text !== "") port.writeString(text);
    return port;
  }
}
