/** Draws the screen of a terminal as SVG. */
import type { TestTerminal } from "./terminal.ts";

const CELL = { width: 8.4, height: 19 };
const MARGIN = 14;
const [BACKGROUND, FOREGROUND] = ["#1d2128", "#d8dee9"];
const PALETTE = ["#3b4252", "#ef7a85", "#a3d48c", "#ebcb8b", "#7fb4f0", "#c9a0dc", "#7fd1d8", "#e5e9f0"];
const GREY = "#7b8494";

const escape = (text: string) => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
const left = (column: number) => (MARGIN + column * CELL.width).toFixed(1);
const top = (row: number) => MARGIN + row * CELL.height;

function styleOf(cell): string {
  const colour = cell.isFgPalette() ? cell.getFgColor() : undefined;
  const fill = cell.isDim() || colour === 8 ? GREY : colour === undefined ? FOREGROUND : PALETTE[colour % 8];
  const decoration = cell.isInverse() || cell.isUnderline() ? ' text-decoration="underline"' : "";
  return `fill="${fill}"${cell.isBold() ? ' font-weight="bold"' : ""}${decoration}`;
}

/** Each word is placed by itself, so that the columns line up whatever font the viewer has. */
function drawRow(line, row: number): string {
  const words: { column: number; style: string; text: string }[] = [];
  for (let column = 0; column < line.length; column++) {
    const cell = line.getCell(column);
    const [text, style, last] = [cell.getChars().trim(), styleOf(cell), words.at(-1)];
    if (last?.style === style && last.column + last.text.length === column) last.text += text;
    else if (text !== "") words.push({ column, style, text });
  }
  const spans = words.map(
    ({ column, style, text }) => `<tspan x="${left(column)}" ${style}>${escape(text)}</tspan>`,
  );
  return `<text y="${top(row) + 14}">${spans.join("")}</text>`;
}

export function draw(terminal: TestTerminal): string {
  const { active } = terminal.emulator.buffer;
  const rows = terminal.rows().map((_, row) => drawRow(active.getLine(active.baseY + row), row));
  const { row, column } = terminal.cursor();
  const size = `width="${Math.ceil(2 * MARGIN + terminal.emulator.cols * CELL.width)}" height="${top(rows.length) + MARGIN}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="DejaVu Sans Mono, Menlo, monospace" font-size="14">`,
    `<rect ${size} rx="8" fill="${BACKGROUND}"/>`,
    `<rect x="${left(column)}" y="${top(row)}" width="2" height="${CELL.height}" fill="${FOREGROUND}"/>`,
    ...rows,
    "</svg>\n",
  ].join("\n");
}
