// Shared with the AssemblyScript quantizer, so it holds only constants that both languages read.

/** The most colours that one quantizer can choose from. */
export const MAX_SWATCHES = 4096;

/**
 * How many numbers `placementFactors` gives: 256 linear channel values, then three 3×3 matrices.
 */
export const FACTOR_COUNT = 256 + 27;

/**
 * A quantizer remembers one answer for each cell of colour space. Cells below this number have five
 * bits a channel; from here on, each exact grey has one.
 */
export const GREY_CELLS = 1 << 15;
export const CELL_COUNT = GREY_CELLS + 256;

/** Marks a cell whose answer has not been searched for yet. A known answer is stored plus one. */
export const CELL_UNKNOWN = 0;
/**
 * Marks a cell in which a swatch lies. Such a cell is searched every time, so that each swatch maps
 * to itself.
 */
export const CELL_EXACT = 0xffff;

/** The integer that stands for an OKLab lightness of 1. */
export const POINT_SCALE = 4096;

/** A colour is strong, and has its hue kept, if its channels are at least this far apart. */
export const STRONG = 64;
/**
 * How many degrees a swatch's hue may differ from a strong colour's. This allows for the colours of
 * a cell, which are up to 5° from its centre.
 */
export const HUE_TOLERANCE = 36;
/** People read the hues from azure to blue as blue, though some lie nearer to cyan. */
export const AZURE = 200;
export const BLUE = 240;
/** What a swatch of the wrong hue adds to its distance. It is more than any real distance. */
export const WRONG_HUE = 1 << 30;
