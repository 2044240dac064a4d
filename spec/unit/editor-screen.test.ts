import xterm from "@xterm/headless";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Layout } from "../../shell/prompt/editor/layout.ts";
import { Screen } from "../../shell/prompt/editor/screen.ts";

const textOf = (...units: string[]) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength: 30, size: "max" });

test("after any edits, a terminal shows the layout and nothing left of earlier ones", async () => {
  const edit = fc.tuple(fc.nat(), fc.nat(), textOf("a", "b", "c", "日", "e\u0301", "\n", "\t", "\x1b"));
  const property = fc.asyncProperty(
    fc.array(edit),
    fc.integer({ min: 4, max: 12 }),
    async (edits, columns) => {
      const rows = 6;
      const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
      let sent = "";
      const screen = new Screen({ size: () => ({ rows, columns }), write: (text) => (sent += text) });
      let text = "";
      for (const [kept, place, added] of edits) {
        text = text.slice(0, kept % (text.length + 1)) + added;
        const layout = new Layout(columns);
        layout.addPrompt("\x1b[1m>\x1b[m ");
        layout.addText(text, [{ start: 2, end: 9, style: "string" }], place % (text.length + 1));
        screen.show(layout);
        await new Promise((done) => emulator.write(sent, done));
        sent = "";

        const { active } = emulator.buffer;
        const top = layout.cursor.row - active.cursorY;
        const wanted = (y: number) => (layout.rows[top + y]?.text ?? "").replace(/\x1b\[\d*m/g, "");
        expect([active.baseY, active.cursorX]).toEqual([0, layout.cursor.column]);
        for (let y = 0; y < rows; y++) {
          expect(active.getLine(y).translateToString().trimEnd()).toBe(wanted(y).trimEnd());
        }
      }
    },
  );
  await fc.assert(property);
});
