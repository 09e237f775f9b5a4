// Shared with the AssemblyScript quantizer, so it holds only constants that both languages read.

/** The most colours that one quantizer can choose from. */
export const MAX_SWATCHES = 4096;

/** Answers are remembered per cell: five bits a channel, then one cell for each exact grey. */
export const GREY_CELLS = 1 << 15;
export const CELL_COUNT = GREY_CELLS + 256;

/** A cell that has not been asked for yet. Otherwise it holds its swatch's position plus one. */
export const CELL_UNKNOWN = 0;
/** A cell that holds a swatch. It is searched every time, so that swatches map to themselves. */
export const CELL_EXACT = 0xffff;

/** The integer that stands for an OKLab lightness of 1. */
export const POINT_SCALE = 4096;

/** Three times the squared distance from grey that any cell has in which channels spread by 80. */
export const STRONG = 7700;
/** What a swatch of another hue adds to its distance, which is more than any distance. */
export const WRONG_HUE = 1 << 30;
