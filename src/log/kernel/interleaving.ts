/** Lets an entry go on after another program's lines have cut into it. */

import { copy, type int, load32, move, store32 } from "../../kernel/machine.ts";
import { source } from "./containers.ts";
import {
  CARRIED_END,
  EARLIER_ENTRIES,
  ENTRY_BYTES,
  ENTRY_SHAPE,
  ENTRY_SOURCE,
} from "./log_memory.ts";
import { continuesEntry } from "./shapes.ts";

const SOURCE = ENTRY_SOURCE - ENTRY_SHAPE;

function clear(start: int, end: int): void {
  for (; start < end; start += 4) store32(start, 0);
}

/** Clears the entry in hand, and remembers it if a prefix told who wrote it. */
export function setEntryAside(): void {
  if (load32(ENTRY_SOURCE) !== 0) {
    move(
      EARLIER_ENTRIES + ENTRY_BYTES,
      EARLIER_ENTRIES,
      CARRIED_END - EARLIER_ENTRIES - ENTRY_BYTES,
    );
    copy(EARLIER_ENTRIES, ENTRY_SHAPE, ENTRY_BYTES);
  }
  clear(ENTRY_SHAPE, ENTRY_SHAPE + ENTRY_BYTES);
}

/** A record may be any program's, and ends its entry. */
export function forgetEntries(): void {
  if (load32(EARLIER_ENTRIES + SOURCE) !== 0) clear(EARLIER_ENTRIES, CARRIED_END);
}

/** Whether the line that was read continues its program's last entry, which is then in hand again. */
export function resumeEntry(): boolean {
  if (source === 0) return false;
  for (let entry = EARLIER_ENTRIES; entry < CARRIED_END; entry += ENTRY_BYTES) {
    if (load32(entry + SOURCE) !== source) continue;
    copy(ENTRY_SHAPE, entry, ENTRY_BYTES);
    return continuesEntry();
  }
  return false;
}
