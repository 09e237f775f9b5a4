/** The lines that a table or a panel is drawn with. */
export type Border = "light" | "rounded" | "heavy" | "double" | "ascii" | "none";

/** The two strokes, then the left, middle and right joints of the top, an inner rule and the bottom. */
const BORDERS: Readonly<Record<Border, string>> = {
  light: "─│┌┬┐├┼┤└┴┘",
  rounded: "─│╭┬╮├┼┤╰┴╯",
  heavy: "━┃┏┳┓┣╋┫┗┻┛",
  double: "═║╔╦╗╠╬╣╚╩╝",
  ascii: "-|+++++++++",
  none: "",
};

export const BORDER_NAMES = Object.keys(BORDERS) as Border[];
export const [TOP, INNER, BOTTOM] = [2, 5, 8] as const;

export function glyphsOf(border: Border, isAscii: boolean): string {
  return BORDERS[isAscii && border !== "none" ? "ascii" : border];
}
