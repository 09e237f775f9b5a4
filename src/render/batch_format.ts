// The format of a batch, which both backends read. It is shared with AssemblyScript, so it holds
// only constants that both languages read.
//
// A batch is a string and an array of 32-bit words. The words are operations of two words each,
// `pen << OP_BITS | opcode` and an argument, with the pens that they name stored between them. A
// pen is named by the index of its first word. The pens of bound templates and call sites lie above
// the batch's words, on a shelf that outlasts it.

export const OP_BITS = 3;
export const OP_MASK = 7;

/** Writes the next UTF-16 units of the string, spelling out controls. The argument counts them. */
export const OP_TEXT = 0;
/** Like `OP_TEXT`, but leaves controls as they are: for text that is safe already, or trusted. */
export const OP_VERBATIM = 1;
/** Enters the pen and writes no value. Operations that write a value enter their pen first. */
export const OP_ENTER = 2;
/** Writes the argument in decimal. */
export const OP_INTEGER = 3;
/** Writes the argument divided by 1,000, in decimal. The argument is never a multiple of 1,000. */
export const OP_THOUSANDTHS = 4;
/** Colours the next code points of the string, as many as the argument; see `CELLS_…`. */
export const OP_CELLS = 5;
/** Passes over as many words as the argument, which hold a pen. */
export const OP_SKIP = 6;
/** Says that an earlier batch left the terminal in the operation's pen. It writes nothing. */
export const OP_RESUME = 7;

// The words of a pen. A pen is a style as numbers, and may carry fixed text and name another pen to
// enter before it. To enter a pen is to enter that other one, write the change of style, and write
// the fixed text. The backend keeps those bytes in the pen, so that a template's later lines cost
// one copy from each value to the next.
export const PEN_FOREGROUND = 0;
export const PEN_BACKGROUND = 1;
export const PEN_UNDERLINE_COLOR = 2;
export const PEN_ATTRIBUTES = 3;
/** The length of the link's bytes, `parameters;url`, which follow the pen's words. */
export const PEN_LINK_LENGTH = 4;
/** The length of the fixed text's bytes, which follow the link's. */
export const PEN_TEXT_LENGTH = 5;
/** The distance, in words, back to the pen that must be entered before this one; 0 for none. */
export const PEN_BEFORE = 6;
/**
 * A number for the pen's style, 0 for the default. A pen keeps the escapes that led to it with the
 * key of the pen they led from. So two pens that may come before one pen need different keys,
 * unless their styles are the same.
 */
export const PEN_KEY = 7;
/** The `PEN_KEY` of the pen that was current when the kept bytes were written, or `NO_KEY`. */
export const PEN_CACHED_FROM = 8;
export const PEN_CACHED_LENGTH = 9;
export const PEN_CACHED_BYTES = 10;
export const MAX_CACHED_BYTES = 48;
export const PEN_WORDS = PEN_CACHED_BYTES + MAX_CACHED_BYTES / 4;

export const NO_KEY = -1;
/** Every batch starts with the pen of the terminal's default state. */
export const DEFAULT_PEN = 0;

// A colour is 0 for the default, or one of these tags joined with an index or with 0xRRGGBB.
export const INDEXED = 1 << 24;
export const TRUE_COLOR = 2 << 24;

// The pen of a cells operation is blank and lies right after it, for the backend to draw with. It
// is followed by the number of colour planes, then the foregrounds, then any backgrounds.
export const CELLS_PLANES = PEN_WORDS;
export const CELLS_COLORS = PEN_WORDS + 1;

/** The most cells in one `OP_CELLS`. Their foregrounds and backgrounds both fit in one batch. */
export const MAX_CELLS = 4096;

export const BATCH_WORDS = 1 << 14;
export const SHELF_WORDS = 1 << 16;
/**
 * The most words of pens that one template or shape may put on the shelf. A larger one would crowd
 * the others off, so it is written span by span.
 */
export const MAX_PROGRAM_WORDS = 1 << 12;
export const MEMORY_WORDS = BATCH_WORDS + SHELF_WORDS;
/** The most UTF-16 units in a batch's string. */
export const BATCH_UNITS = 1 << 16;

/** A backend hands over its output whenever it holds more than this many bytes. */
export const OUTPUT_LIMIT = 6 << 16;
/**
 * The size of a backend's input: at most three bytes for each UTF-16 unit, and some slack for
 * reading whole vectors.
 */
export const INPUT_BYTES = 3 * BATCH_UNITS + 128;
/**
 * The size of a backend's output. It allows for the most that is written between two checks of
 * `OUTPUT_LIMIT`: one entry to a pen and one run of input, or one `OP_CELLS` at 40 bytes a cell.
 */
export const OUTPUT_BYTES = OUTPUT_LIMIT + 4 * BATCH_WORDS + INPUT_BYTES;
