/** A 32-bit integer. Follow a division, or a product that may overflow, with `| 0`. */
export type int = number;
