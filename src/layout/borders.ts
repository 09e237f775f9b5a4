/** The lines that a table or a panel is drawn with. */
export type Border = "light" | "rounded" | "heavy" | "double" | "ascii" | "none";

/**
 * Each border's glyphs: the horizontal and the vertical stroke, then the left, middle and right
 * joints of the top, of an inner rule and of the bottom.
 */
const BORDERS: Readonly<Record<Border, string>> = {
  light: "─│┌┬┐├┼┤└┴┘",
  rounded: "─│╭┬╮├┼┤╰┴╯",
  heavy: "━┃┏┳┓┣╋┫┗┻┛",
  double: "═║╔╦╗╠╬╣╚╩╝",
  ascii: "-|+++++++++",
  none: "",
};

export const BORDER_NAMES = Object.keys(BORDERS) as Border[];
/** Where the three joints of each rule start among a border's glyphs. */
export const [TOP, INNER, BOTTOM] = [2, 5, 8] as const;

export function glyphsOf(border: Border, isAscii: boolean): string {
  return BORDERS[isAscii && border !== "none" ? "ascii" : border];
}
