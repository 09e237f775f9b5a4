import xterm from "@xterm/headless";

/** What one cell of a terminal shows. A colour is "" for the default, an index, or "#rrggbb". */
export interface Cell {
  text: string;
  foreground: string;
  background: string;
  underlineColor: string;
  underline: number;
  attributes: string;
  link: string;
}

const ATTRIBUTES = {
  bold: "isBold",
  dim: "isDim",
  italic: "isItalic",
  blink: "isBlink",
  inverse: "isInverse",
  hidden: "isInvisible",
  strikethrough: "isStrikethrough",
  overline: "isOverline",
};

// Underline shapes, underline colours and links are not in the emulator's public API.
// deno-lint-ignore no-explicit-any
type Internals = any;

function colorName(isDefault: boolean, isRgb: boolean, value: number): string {
  return isDefault ? "" : isRgb ? `#${value.toString(16).padStart(6, "0")}` : `${value}`;
}

function readCell(core: Internals, cell: Internals): Cell {
  const isExtended = cell.hasExtendedAttrs() !== 0;
  const packed = isExtended ? cell.extended.underlineColor : 0;
  const mode = packed >> 24 & 3;
  const isUnderlined = (cell.fg & 0x10000000) !== 0;
  const isDefault = mode === 0 || (packed & 0x3ffffff) === 0x3ffffff;
  const urlId = isExtended ? cell.extended.urlId : 0;
  return {
    text: cell.getChars(),
    foreground: colorName(cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor()),
    background: colorName(cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor()),
    // The emulator keeps an underline's colour only in cells that have one.
    underlineColor: colorName(
      isDefault || !isUnderlined,
      mode === 3,
      packed & (mode === 3 ? 0xffffff : 255),
    ),
    underline: !isUnderlined ? 0 : isExtended ? cell.extended._ext >> 26 & 7 : 1,
    attributes: Object.entries(ATTRIBUTES).flatMap(([name, is]) => cell[is]() ? [name] : []).join(),
    link: urlId ? core._oscLinkService.getLinkData(urlId).uri : "",
  };
}

/** Plays output into a real terminal emulator and gives the written cells of each row. */
export function show(
  output: string | Uint8Array,
  columns = 200,
  rows = 40,
  blanks?: "with blanks",
): Cell[][] {
  const terminal = new xterm.Terminal({
    cols: columns,
    rows,
    scrollback: 10_000,
    convertEol: true,
    allowProposedApi: true,
    logLevel: "off",
  });
  const core = (terminal as Internals)._core;
  core._inputHandler.parse(output);
  const buffer = terminal.buffer.active;
  const screen = Array.from({ length: buffer.length }, (_, y) => {
    const line = buffer.getLine(y)!;
    const cells: Cell[] = [];
    for (let x = 0; x < columns; x++) {
      const cell = line.getCell(x)!;
      const isErasedInColor = blanks && !cell.isBgDefault();
      if (cell.getChars() !== "" || isErasedInColor) cells.push(readCell(core, cell));
    }
    return cells;
  });
  terminal.dispose();
  return screen.slice(0, screen.findLastIndex((cells) => cells.length > 0) + 1);
}

/** The text of a screen, without its styles. */
export function textOf(screen: Cell[][]): string {
  return screen.map((row) => row.map((cell) => cell.text).join("")).join("\n");
}
