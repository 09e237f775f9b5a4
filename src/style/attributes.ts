// Shared with the AssemblyScript renderer, so it holds only constants that both languages read.

export const BOLD = 1 << 0;
export const DIM = 1 << 1;
export const ITALIC = 1 << 2;
export const BLINK = 1 << 3;
export const RAPID_BLINK = 1 << 4;
export const INVERSE = 1 << 5;
export const HIDDEN = 1 << 6;
export const STRIKETHROUGH = 1 << 7;
export const OVERLINE = 1 << 8;

/**
 * The attributes that GNU screen may switch on when it misreads the numbers of an underline's shape
 * or colour.
 */
export const MISREAD = BOLD | DIM | ITALIC | BLINK | INVERSE;

/** Three bits hold the underline: 0 for none, otherwise the `n` of SGR `4:n`. */
export const UNDERLINE_SHIFT = 9;
export const UNDERLINE = 7 << UNDERLINE_SHIFT;

/** The most characters that a link's target and parameters may have together, once encoded. */
export const MAX_LINK_LENGTH = 8192;
