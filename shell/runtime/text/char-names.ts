/** The names that follow `#\`. */

/** The names that `write` gives to the characters up to the space. */
const WRITTEN =
  "nul soh stx etx eot enq ack alarm backspace tab newline vtab page return so si " +
  "dle dc1 dc2 dc3 dc4 nak syn etb can em sub esc fs gs rs us space";

const OTHERS: Record<string, number> = {
  null: 0,
  bel: 7,
  bs: 8,
  ht: 9,
  lf: 10,
  nl: 10,
  linefeed: 10,
  vt: 11,
  ff: 12,
  np: 12,
  cr: 13,
  escape: 27,
  sp: 32,
  del: 127,
  delete: 127,
};

let written: string[] | undefined;

export function charName(code: number): string | undefined {
  if (code > 32) return code === 127 ? "delete" : undefined;
  return (written ??= WRITTEN.split(" "))[code];
}

export function charNamed(name: string): number | undefined {
  name = name.toLowerCase();
  const code = (written ??= WRITTEN.split(" ")).indexOf(name);
  if (code >= 0) return code;
  return Object.hasOwn(OTHERS, name) ? OTHERS[name] : undefined;
}
