// Shared with the AssemblyScript quantizer, so it holds only constants that both languages read.

/** The most colours that one quantizer can choose from. */
export const MAX_SWATCHES = 4096;

/** The numbers that place a colour: 256 linear channel values, then three 3×3 matrices. */
export const FACTOR_COUNT = 256 + 27;

/** Answers are remembered per cell: five bits a channel, then one cell for each exact grey. */
export const GREY_CELLS = 1 << 15;
export const CELL_COUNT = GREY_CELLS + 256;

/** A cell that has not been asked for yet. Otherwise it holds its swatch's position plus one. */
export const CELL_UNKNOWN = 0;
/** A cell that holds a swatch. It is searched every time, so that swatches map to themselves. */
export const CELL_EXACT = 0xffff;

/** The integer that stands for an OKLab lightness of 1. */
export const POINT_SCALE = 4096;

/** From this spread of its channels on, a colour's hue is kept. */
export const STRONG = 64;
/** The degrees that a hue may turn. A cell's colours are up to 5° from its centre. */
export const HUE_TOLERANCE = 36;
/** People read the hues from azure to blue as blue, though some lie nearer to cyan. */
export const AZURE = 200;
export const BLUE = 240;
/** What a swatch of another hue adds to its distance, which is more than any distance. */
export const WRONG_HUE = 1 << 30;
