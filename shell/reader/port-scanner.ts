/** Scanning a port. */
import type { ReadOptions } from "../runtime/printer/options.ts";
import type { Port } from "../runtime/ports/port.ts";
import { Scanner } from "./scanner.ts";

/** What `#!` directives have set, for the rest of each port. */
export const portOverrides = new WeakMap<Port, Partial<ReadOptions>>();

export class PortScanner extends Scanner {
  constructor(private readonly source: Port) {
    super(source);
    this.loadOverrides();
  }

  override release(): void {
    super.release();
    if (this.overrides !== undefined) portOverrides.set(this.source, this.overrides);
  }

  lend<T>(use: (port: Port) => T): T {
    this.release();
    try {
      return use(this.source);
    } finally {
      this.follow(this.source);
      this.loadOverrides();
    }
  }

  private loadOverrides(): void {
    this.overrides = portOverrides.get(this.source);
    this.loadOptions();
  }
}
