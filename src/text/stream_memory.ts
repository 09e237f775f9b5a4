// The addresses at which the kernel of `AnsiStream` keeps its state.

import { PEN_BYTES, STATE } from "../kernel/kernel_memory.ts";
import { MAX_SEQUENCE_LENGTH } from "./grammar.ts";

/** How many bytes at the start of `INPUT` wait for more. New input goes after them. */
export const HELD = STATE;
/**
 * The state that the scan of the held bytes reached, or 0 if they are not known to open a sequence.
 */
export const HELD_STATE = STATE + 4;
/** How many of the held bytes have been scanned. */
export const HELD_SCANNED = STATE + 8;
/** The style that was saved with the cursor. */
export const SAVED_STYLE = STATE + 16;
/** The style that the input has asked for. */
export const ASKED = STATE + 32;
/**
 * The pen that text should be written in: the style at `ASKED` brought to the session's level, with
 * the input's link.
 */
export const WANTED = STATE + 48;
/** The pen that the output has been put in. */
export const SHOWN = WANTED + PEN_BYTES;
export const INPUT = SHOWN + PEN_BYTES;
export const STATE_END = INPUT + MAX_SEQUENCE_LENGTH + 16;

/** The most new input that one call takes. */
export const CHUNK_BYTES = 1 << 17;
