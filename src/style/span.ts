import { type PackedStyle, PLAIN, type Style } from "./style.ts";

/** A run of text in one style. */
export interface Span {
  /** The text as it is shown, with control characters already spelled out. Never empty. */
  readonly text: string;
  /** The style, with everything that it inherits merged in. */
  readonly style: Style;
}

/** A span as tinct's own code sees it, with a `PackedStyle`. */
export interface PackedSpan extends Span {
  readonly style: PackedStyle;
}

/** The text of some spans without their styles. */
export function plainOf(spans: readonly Span[]): string {
  let plain = "";
  for (const span of spans) plain += span.text;
  return plain;
}

/** Whatever spans can be added to. */
export interface SpanSink {
  push(text: string, style: PackedStyle): void;
}

/** Adds spans that inherit from `outer`. */
export function pushAll(
  sink: SpanSink,
  spans: readonly PackedSpan[],
  outer: PackedStyle = PLAIN,
): void {
  for (const span of spans) sink.push(span.text, outer.merge(span.style));
}

/** Collects spans, and any other items between them, joining neighbours of the same style. */
export class SpanList<Other = never> {
  readonly items: (PackedSpan | Other)[] = [];
  /** The last item, while more text may join it. */
  #open: { text: string; style: PackedStyle } | undefined;

  push(text: string, style: PackedStyle): void {
    if (text === "") return;
    if (this.#open?.style.equals(style)) this.#open.text += text;
    else this.items.push(this.#open = { text, style });
    // A trusted CR must not become half of a line ending by being joined to the next string.
    if (text.charCodeAt(text.length - 1) === 0x0d) this.#open = undefined;
  }

  pushOther(item: Other): void {
    this.items.push(item);
    this.#open = undefined;
  }
}

/** Reads spans by UTF-16 offsets into their plain text, in linear time while offsets go forward. */
export class SpanReader {
  readonly plain: string;
  readonly #spans: readonly PackedSpan[];
  #index = 0;
  /** The offset at which the span at `#index` starts. */
  #start = 0;

  constructor(spans: readonly PackedSpan[]) {
    this.#spans = spans;
    this.plain = plainOf(spans);
  }

  /** The style of the unit at `offset`, which must lie inside the text. */
  styleAt(offset: number): PackedStyle {
    const spans = this.#spans;
    while (offset < this.#start) this.#start -= spans[--this.#index]!.text.length;
    while (offset >= this.#start + spans[this.#index]!.text.length) {
      this.#start += spans[this.#index++]!.text.length;
    }
    return spans[this.#index]!.style;
  }

  /** Adds the text from `start` to `end` to `sink`, with `over` laid over its styles. */
  copy(start: number, end: number, sink: SpanSink, over: PackedStyle = PLAIN): void {
    while (start < end) {
      const style = this.styleAt(start);
      const { text } = this.#spans[this.#index]!;
      const stop = Math.min(end, this.#start + text.length);
      const piece = stop - start === text.length ? text : this.plain.slice(start, stop);
      sink.push(piece, style.merge(over));
      start = stop;
    }
  }
}
