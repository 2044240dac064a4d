/** The fourth pass: which slots a frame must save at each pause. */
import { type Routine, slotBit, type Slots, type Statement } from "./statements.ts";

export function findLiveSlots({ body }: Routine): void {
  let changed = true;

  function before(statements: readonly Statement[], live: Slots): Slots {
    for (let i = statements.length - 1; i >= 0; i--) live = beforeOne(statements[i], live);
    return live;
  }

  function beforeOne(statement: Statement, live: Slots): Slots {
    switch (statement.kind) {
      case "do":
        return live | statement.value.reads;
      case "return":
        return statement.value.reads;
      case "assign":
        return (live & ~slotBit(statement.slot)) | statement.value.reads;
      case "call":
        statement.pause.live = statement.slot === undefined ? live : live & ~slotBit(statement.slot);
        return statement.pause.live | statement.value.reads;
      case "poll":
        return (statement.pause.live = live);
      case "if":
        return (
          before(statement.consequent, live) | before(statement.alternative, live) | statement.value.reads
        );
      case "block":
        statement.label.live = live;
        return before(statement.body, live);
      case "loop": {
        const atTop = before(statement.body, live);
        changed ||= atTop !== statement.label.live;
        return (statement.label.live = atTop);
      }
      case "break":
      case "continue":
        return statement.label.live;
    }
  }

  while (changed) {
    changed = false;
    before(body, 0n);
  }
}
