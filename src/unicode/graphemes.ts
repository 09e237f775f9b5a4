import { EMOJI, GraphemeKind as Kind, KIND_MASK, propertiesOf, WIDTH_SHIFT } from "./properties.ts";

/** Tabs advance to the next multiple of this many columns. */
const TAB_STOP = 8;

const TEXT_SELECTOR = 0xfe0e;
const EMOJI_SELECTOR = 0xfe0f;
const KEYCAP = 0x20e3;

/** The width that `point` gives to a cluster that starts with an emoji, if it decides that. */
function modifiedWidth(emoji: number, previous: number, point: number): number | undefined {
  // A digit, "#" or "*" is a picture only as a keycap.
  if (emoji < 0x80) return point === KEYCAP && previous === EMOJI_SELECTOR ? 2 : undefined;
  if (point === EMOJI_SELECTOR || (point >= 0x1f3fb && point <= 0x1f3ff)) return 2;
  // The symbols of East Asian scripts are wide as text too.
  const isEastAsian = emoji >= 0x3000 && emoji < 0x1f300;
  return point === TEXT_SELECTOR && previous === emoji && !isEastAsian ? 1 : undefined;
}

/**
 * Whether a Hangul code point of the kind `next` continues a syllable after the kind `previous`.
 */
function joinsHangul(previous: number, previousPoint: number, next: number): boolean {
  if (previous === Kind.hangulL) return next !== Kind.hangulT;
  if (next === Kind.hangulT) return previous >= Kind.hangulV && previous <= Kind.hangulSyllable;
  // Every 28th precomposed syllable has no final consonant, and so can still take a vowel.
  const endsInVowel = previous === Kind.hangulV ||
    (previous === Kind.hangulSyllable && (previousPoint - 0xac00) % 28 === 0);
  return next === Kind.hangulV && endsInVowel;
}

/**
 * Steps through the extended grapheme clusters of a string (UAX #29) and measures each in terminal
 * columns. It is used instead of `Intl.Segmenter`, which is many times slower and whose Unicode
 * version varies with the runtime.
 */
export class GraphemeCursor {
  /** Where the current grapheme starts, in UTF-16 units. */
  start = 0;
  /** Where the current grapheme ends. */
  end = 0;
  /**
   * The columns that the current grapheme takes. Controls take none; see {@linkcode widthAt} for
   * tabs.
   */
  width = 0;
  readonly #text: string;

  /** `from` must be the start of a grapheme. */
  constructor(text: string, from = 0) {
    this.#text = text;
    this.end = from;
  }

  /** Moves to the next grapheme; false at the end of the text. */
  next(): boolean {
    const text = this.#text;
    const start = this.start = this.end;
    if (start >= text.length) return false;
    const unit = text.charCodeAt(start);
    // Nothing below U+0300 attaches to what precedes it.
    const alone = start + 1 === text.length || text.charCodeAt(start + 1) < 0x300;
    if (unit >= 0x20 && unit < 0x7f && alone) {
      this.end = start + 1;
      this.width = 1;
    } else if (unit === 0x0d && text.charCodeAt(start + 1) === 0x0a) {
      this.end = start + 2;
      this.width = 0;
    } else {
      this.#scanCluster();
    }
    return true;
  }

  /** The columns the current grapheme takes when it starts at `column`. */
  widthAt(column: number): number {
    const isTab = this.width === 0 && this.#text.charCodeAt(this.start) === 0x09;
    return isTab ? TAB_STOP - column % TAB_STOP : this.width;
  }

  #scanCluster(): void {
    const text = this.#text;
    const firstPoint = text.codePointAt(this.start)!;
    const first = propertiesOf(firstPoint);
    let previousPoint = firstPoint;
    let previous = first & KIND_MASK;
    let width = first >> WIDTH_SHIFT & 3;
    let end = this.start + (previousPoint > 0xffff ? 2 : 1);
    // The last code point that was not a mark, while a pictograph or consonant may still join it.
    let anchor = previous;
    let linked = false;
    // An emoji sequence is one picture, however many code points it has.
    let fixedWidth: number | undefined;

    while (end < text.length && previous !== Kind.control) {
      const point = text.codePointAt(end)!;
      const properties = propertiesOf(point);
      const kind = properties & KIND_MASK;
      let added = properties >> WIDTH_SHIFT & 3;

      if (kind >= Kind.spacingMark) {
        if (first & EMOJI) {
          fixedWidth = modifiedWidth(firstPoint, previousPoint, point) ?? fixedWidth;
        }
        if (kind === Kind.linker) linked = true;
        const endsAnchor = kind === Kind.spacingMark ||
          (anchor === Kind.consonant ? kind === Kind.nonJoiner : previous === Kind.joiner);
        if (endsAnchor) anchor = Kind.other;
      } else {
        if (kind === Kind.pictograph && anchor === kind && previous === Kind.joiner) {
          fixedWidth = 2;
          anchor = kind;
        } else if (kind === Kind.regional && anchor === kind && previous === kind) {
          anchor = Kind.other;
        } else if (kind >= Kind.hangulL && joinsHangul(previous, previousPoint, kind)) {
          if (kind === Kind.hangulV || kind === Kind.hangulT) added = 0;
          anchor = kind;
        } else if (
          (kind === Kind.consonant && anchor === kind && linked) ||
          (previous === Kind.prepend && kind !== Kind.control)
        ) {
          anchor = kind;
        } else {
          break;
        }
        linked = false;
      }
      width += added;
      previous = kind;
      previousPoint = point;
      end += point > 0xffff ? 2 : 1;
    }
    this.end = end;
    this.width = fixedWidth ?? width;
  }
}

export function graphemesOf(text: string): string[] {
  const graphemes = [];
  for (const cursor = new GraphemeCursor(text); cursor.next();) {
    graphemes.push(text.slice(cursor.start, cursor.end));
  }
  return graphemes;
}
