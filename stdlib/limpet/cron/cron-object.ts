/** A schedule as a Scheme value. */
import { type Printer, SchemeObject } from "../../../shell/api/values.ts";
import { parseCron, type Schedule } from "./expression.ts";

export class Cron extends SchemeObject {
  readonly schedule: Schedule;

  constructor(readonly expression: string) {
    super();
    this.schedule = parseCron(expression);
  }

  print(out: Printer): void {
    out.text(`#<cron ${this.expression}>`);
  }
}
