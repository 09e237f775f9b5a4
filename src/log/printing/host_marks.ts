import { paint } from "../../render/painter.ts";
import type { Target } from "../../render/target.ts";
import { type PackedSpan, SpanReader } from "../../style/span.ts";
import type { PackedStyle } from "../../style/style.ts";
import { parseSpans } from "../../text/parse_ansi.ts";
import { findMatches, overlay } from "../../text/restyle.ts";
import { strip } from "../../text/strip.ts";
import type { Pattern } from "../filtering/patterns.ts";

/** Lays a style over the matches of some patterns, in a line that is styled already. */
export function markLine(
  line: string,
  patterns: readonly Pattern[],
  style: PackedStyle,
  target: Target,
): string {
  const plain = strip(line);
  let spans: readonly PackedSpan[] | undefined;
  for (const pattern of patterns) {
    if ((typeof pattern === "string" ? plain.indexOf(pattern) : plain.search(pattern)) === -1) {
      continue;
    }
    spans = overlay(new SpanReader(spans ?? parseSpans(line)), findMatches(plain, pattern), style);
  }
  return spans ? paint(spans, target) : line;
}
