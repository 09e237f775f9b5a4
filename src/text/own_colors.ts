/** Reads the colours that a program put in a message, without trusting the rest of it. */

import { style } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import { showControls } from "../unicode/controls.ts";
import { parseAnsi } from "./parse_ansi.ts";
import { restyle } from "./restyle.ts";

const SGR = /(\x1b\[[\d;:]{0,256}m)/g;

/**
 * A message in the styles that its SGR sequences set. Its other controls are spelled out, and none
 * of it is hidden.
 */
export function withOwnColors(message: string): string | Text {
  const pieces = message.split(SGR);
  if (pieces.length === 1) return message;
  const inert = pieces.map((piece, index) => index % 2 === 0 ? showControls(piece) : piece);
  return restyle(parseAnsi(inert.join("")), style.noHidden);
}

/** A message without its SGR sequences. Other controls stay. */
export function withoutOwnColors(message: string): string {
  return message.replace(SGR, "");
}
