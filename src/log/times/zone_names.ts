/** The names by which a time in a plain line may give its zone. They count only in capitals. */

/** Hours ahead of UTC. Names that are everyday words, such as `CAT` and `GET`, are left out. */
// deno-fmt-ignore
export const ZONE_HOURS: Readonly<Record<string, number>> = {
  UTC: 0, GMT: 0, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, MEST: 2, EET: 2, EEST: 3, MSK: 3,
  WAT: 1, SAST: 2, IDT: 3, PKT: 5, ICT: 7, WIB: 7, WITA: 8, HKT: 8, SGT: 8, KST: 9, JST: 9,
  AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
  NST: -3.5, NDT: -2.5, BRT: -3, AST: -4, ADT: -3, EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6,
  PST: -8, PDT: -7, AKST: -9, AKDT: -8, HST: -10,
};

/** Names that several zones use, with the hours of each. */
export const AMBIGUOUS_ZONES: Readonly<Record<string, readonly number[]>> = {
  CST: [-6, -5, 8],
  IST: [1, 2, 5.5],
};

/** What IANA's names start with, as in `Europe/Berlin`. */
export const ZONE_AREAS: readonly string[] = [
  ...["Africa", "America", "Antarctica", "Asia", "Atlantic", "Australia", "Europe", "Indian"],
  ...["Pacific", "Etc"],
];
