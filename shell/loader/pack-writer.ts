/** Puts a pack together. pack.ts has the format. */

export type Entries = Map<string, (Buffer | string)[]>;

export function assemble(entries: Entries): Buffer {
  let index = "";
  const all: Buffer[] = [];
  let offset = 0;
  for (const [key, contents] of entries) {
    const parts = contents.map((part) => (typeof part === "string" ? Buffer.from(part) : part));
    index += `\n${key}\t${[offset, ...parts.map((part) => part.length)]}`;
    for (const part of parts) {
      offset += part.length;
      all.push(part);
    }
  }
  const head = Buffer.from(`....${index}\n`, "latin1");
  head.writeUInt32LE(head.length - 4);
  return Buffer.concat([head, ...all]);
}
