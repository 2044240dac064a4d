/** scsh's names for the control characters and flags of a terminal, with Linux's values. */
import { Library } from "../../shell/api/primitives.ts";
import { Char } from "../../shell/api/values.ts";

export const library = new Library();

library.constant("disable-tty-char", Char.of(0));

// prettier-ignore
const GROUPS: Record<string, Record<string, number>> = {
  ttychar: {
    interrupt: 0, quit: 1, "delete-char": 2, "delete-line": 3, eof: 4, time: 5, min: 6, start: 8, stop: 9,
    suspend: 10, eol: 11, reprint: 12, discard: 13, "delete-word": 14, "literal-next": 15, eol2: 16,
  },
  ttyin: {
    "ignore-break": 0x1, "interrupt-on-break": 0x2, "ignore-bad-parity-chars": 0x4, "mark-parity-errors": 0x8,
    "check-parity": 0x10, "7bits": 0x20, "nl->cr": 0x40, "ignore-cr": 0x80, "cr->nl": 0x100, lowercase: 0x200,
    "output-flow-ctl": 0x400, "xon-any": 0x800, "input-flow-ctl": 0x1000, "beep-on-overflow": 0x2000,
  },
  ttyout: {
    enable: 0x1, uppercase: 0x2, "nl->crnl": 0x4, "cr->nl": 0x8, "no-col0-cr": 0x10, "nl-does-cr": 0x20,
    "delay-w/fill-char": 0x40, "fill-w/del": 0x80, "expand-tabs": 0x1800, "all-delay": 0xff00,
    "nl-delay": 0x100, "nl-delay0": 0, "nl-delay1": 0x100,
    "cr-delay": 0x600, "cr-delay0": 0, "cr-delay1": 0x200, "cr-delay2": 0x400, "cr-delay3": 0x600,
    "tab-delay": 0x1800, "tab-delay0": 0, "tab-delay1": 0x800, "tab-delay2": 0x1000, "tab-delayx": 0x1800,
    "bs-delay": 0x2000, "bs-delay0": 0, "bs-delay1": 0x2000,
    "vtab-delay": 0x4000, "vtab-delay0": 0, "vtab-delay1": 0x4000,
    "ff-delay": 0x8000, "ff-delay0": 0, "ff-delay1": 0x8000,
  },
  ttyc: {
    "char-size": 0x30, "char-size5": 0, "char-size6": 0x10, "char-size7": 0x20, "char-size8": 0x30,
    "2-stop-bits": 0x40, "enable-read": 0x80, "enable-parity": 0x100, "odd-parity": 0x200,
    "hup-on-close": 0x400, "no-modem-sync": 0x800,
    "CTS-output-flow-ctl": 0x80000000, "RTS-input-flow-ctl": 0x80000000,
  },
  ttyl: {
    "enable-signals": 0x1, canonical: 0x2, "case-map": 0x4, echo: 0x8, "visual-delete": 0x10,
    "echo-delete-line": 0x20, "echo-nl": 0x40, "no-flush-on-interrupt": 0x80, "ttou-signal": 0x100,
    "echo-ctl": 0x200, "hardcopy-delete": 0x400, "visual-delete-line": 0x800, "flush-output": 0x1000,
    "reprint-unread-chars": 0x4000, extended: 0x8000,
  },
};

for (const [group, members] of Object.entries(GROUPS)) {
  for (const [name, value] of Object.entries(members)) library.constant(`${group}/${name}`, value);
}

/** In scsh, what only BSD has is #f elsewhere, so that a script can test for it. */
const NOT_ON_LINUX =
  "ttychar/delayed-suspend ttychar/status ttyout/discard-eot ttyc/ignore-flags ttyc/carrier-flow-ctl " +
  "ttyl/alt-delete-word ttyl/no-kernel-status";

for (const name of NOT_ON_LINUX.split(" ")) library.constant(name, false);
