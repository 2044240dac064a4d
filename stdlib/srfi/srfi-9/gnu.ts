/** What Guile's extensions to SRFI 9 need of records. */
import { any, index, instanceOf, Library, procedure } from "../../../shell/api/primitives.ts";
import { RecordInstance, RecordType } from "../../../shell/api/values.ts";

export const library = new Library("computes");

const record = instanceOf(RecordInstance, "struct");

library.define(
  "set-record-type-printer! type printer",
  [instanceOf(RecordType, "record type"), procedure],
  "Have records of TYPE printed by calling PRINTER on the record and a port.",
  (type, printer) => {
    type.printer = printer;
  },
);

library.define(
  "%record-with record k value",
  [record, index, any],
  "Return a copy of RECORD that has VALUE in field K.",
  (original, at, value) => {
    const fields = original.values();
    fields[at] = value;
    return original.rtd.make(fields);
  },
);

library.define(
  "%numbered-record record",
  [record],
  "Return a record of the same type as RECORD, each of whose fields holds its own index.",
  ({ rtd }) => rtd.make(rtd.fields.map((_, at) => at)),
);
