import { layout } from "../../src/layout/mod.ts";

/** A document as plain text, whatever the terminal and the locale. */
export function shown(doc, width = 80) {
  return layout(doc, { width, ascii: false }).plain;
}
