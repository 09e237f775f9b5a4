/** Writing the item in hand. Functions take the output address `at` and return the next one. */

import { type int, load32, makeRoom } from "../../kernel/machine.ts";
import { skipBlanks } from "./ascii.ts";
import { forgetInputStyle, obeyLine } from "./input_style.ts";
import { itemEnd, itemStart, kind, PLAIN, prefixEnd, prefixStart } from "./items.ts";
import { FRAME, HAS_TEMPLATE, ROLE_PLAIN } from "./layout.ts";
import { applySelectors } from "./paths.ts";
import { writePlain } from "./plain.ts";
import { writeRecord, writeSlots } from "./record.ts";
import { endLine, writeByte } from "./roles.ts";

export function writeItem(at: int): int {
  at = makeRoom(at);
  if (kind === PLAIN) return endLine(writePlain(at, itemStart, itemEnd));
  const hasTemplate = load32(HAS_TEMPLATE) !== 0;
  if (hasTemplate) at = writeByte(at, ROLE_PLAIN, FRAME);
  if (skipBlanks(prefixStart) < prefixEnd) at = writePlain(at, prefixStart, prefixEnd);
  // A colour that the input never switched off reaches no further than the next record.
  forgetInputStyle();
  applySelectors();
  return hasTemplate ? writeSlots(at) : writeRecord(at);
}

/** Does to the input's colours what writing the item would. */
export function omitItem(): void {
  if (kind === PLAIN) obeyLine(itemStart);
  else forgetInputStyle();
}
