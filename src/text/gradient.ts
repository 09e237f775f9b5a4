import { Color, toColor } from "../color/color.ts";
import { expectInteger, expectOneOf, wrongType } from "../errors/expect.ts";
import { SpanList, SpanReader } from "../style/span.ts";
import { colorStyle, type PackedStyle } from "../style/style.ts";
import type { Text } from "../template/template.ts";
import { GraphemeCursor } from "../unicode/graphemes.ts";
import { textFrom } from "./restyle.ts";
import { spansOf, type Styled } from "./styled.ts";

/** Options for {@linkcode gradient}. */
export interface GradientOptions {
  /** What is coloured. The default is the foreground. */
  readonly layer?: "foreground" | "background" | undefined;
}

const ACTION = "draw gradient";

/** Calls `visit` with the offsets of each grapheme and the column where it starts. */
function forEachCell(
  plain: string,
  visit: (start: number, end: number, column: number) => void,
): void {
  let column = 0;
  for (const cursor = new GraphemeCursor(plain); cursor.next();) {
    const endsLine = plain[cursor.end - 1] === "\n";
    visit(cursor.start, cursor.end, endsLine ? 0 : column);
    column = endsLine ? 0 : column + cursor.widthAt(column);
  }
}

/** The colour at a position from 0 to 1 along evenly spaced OKLab stops. */
function mix(stops: readonly (readonly number[])[], position: number): Color {
  const along = position * (stops.length - 1);
  const [from, to] = [stops[Math.floor(along)]!, stops[Math.ceil(along)]!];
  const [lightness, a, b] = from.map((value, axis) => value + (to[axis]! - value) * (along % 1));
  return Color.oklab(lightness!, a!, b!);
}

/**
 * Colours text from left to right through evenly spaced colours, mixed in OKLab. In several lines,
 * each column has one colour.
 *
 * @example
 * ```ts
 * import { gradient } from "@tinct/tinct/text";
 * import assert from "node:assert/strict";
 *
 * const colors = gradient("abc", ["black", "white"]).spans.map((span) => span.style.foreground?.toHex());
 * assert.deepEqual(colors, ["#000000", "#636363", "#ffffff"]);
 * ```
 */
export function gradient(
  text: Styled,
  colors: readonly (Color | string)[],
  { layer = "foreground" }: GradientOptions = {},
): Text {
  if (!Array.isArray(colors)) throw wrongType(ACTION, "the colors", "an array", colors);
  expectInteger(ACTION, "the number of colors", colors.length, 1);
  expectOneOf(ACTION, "layer", layer, ["foreground", "background"]);
  const stops = colors.map((color) => toColor(color).toOklab());
  const reader = new SpanReader(spansOf(ACTION, text));

  let lastColumn = 1;
  forEachCell(reader.plain, (_start, _end, column) => lastColumn = Math.max(lastColumn, column));
  const styles: PackedStyle[] = [];
  const list = new SpanList();
  forEachCell(reader.plain, (start, end, column) => {
    reader.copy(
      start,
      end,
      list,
      styles[column] ??= colorStyle(layer, mix(stops, column / lastColumn)),
    );
  });
  return textFrom(text, list.items);
}
