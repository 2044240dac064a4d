/** What the HTTP transport throws. `fetch` and the (web ...) modules each turn these into their own exceptions. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";

/** A message that breaks the protocol or ends too soon, or a request that cannot be made. */
export class HttpError {
  constructor(readonly message: string) {}
}

export class HostNotFound {
  constructor(
    readonly host: string,
    /** The EAI_ code. */
    readonly code: number,
  ) {}
}

export class CannotConnect {
  constructor(
    readonly place: string,
    readonly errno: number,
  ) {}
}

/** The time that a whole exchange may take. It is thrown when that has passed. */
export class TimeLimit {
  private readonly end: number;

  constructor(readonly ms = Infinity) {
    this.end = monotonicMilliseconds() + ms;
  }

  /** This limit, or one of `ms` from now if that ends sooner. */
  atMost(ms: number): TimeLimit {
    const other = new TimeLimit(ms);
    return other.end < this.end ? other : this;
  }

  /** The milliseconds that are left. Throws if there are none. */
  left(): number {
    if (this.ms === Infinity) return Infinity;
    const left = this.end - monotonicMilliseconds();
    if (left <= 0) throw this;
    return left;
  }
}

export const NO_LIMIT = new TimeLimit();
