/** A line of a code frame: the parts of it that are shown, and the marks below them. */

import type { PackedStyle } from "../style/style.ts";
import { templateOf } from "../template/template_node.ts";
import { styled } from "./boxes.ts";
import type { Marked } from "./code_ranges.ts";
import type { Printable } from "./doc.ts";
import { Node, nodeOf } from "./doc_node.ts";
import type { Setting } from "./layout_options.ts";
import type { SourceLine, Stretch } from "./source_line.ts";

/** The part of a range that lies in one line. */
interface Mark extends Stretch, Pick<Marked, "label" | "style"> {}

/** The least room for code, and for a label that stands beside or under its mark. */
export const NARROWEST = 12;

/**
 * The marks in a line, from left to right. `index` counts the line from 0, and `start` is its
 * offset in the source. Each of the ranges must touch that line.
 */
export function marksOf(
  ranges: readonly Marked[],
  line: SourceLine,
  index: number,
  start: number,
): Mark[] {
  return ranges.flatMap((range) => {
    const { from, to } = line.stretchOf(Math.max(start, range.start), range.end);
    const isWhole = index > range.first ||
      (from === 0 && to >= line.columns && line.indentation < to);
    const label = index === range.last ? range.label : undefined;
    if (line.indentation === line.columns && index > range.first && !label) return [];
    return [{
      from: isWhole ? Math.min(line.indentation, to - 1) : from,
      to,
      label,
      style: range.style,
    }];
  }).sort((a, b) => a.from - b.from);
}

/**
 * The parts of a line to show, each with the marks that start in it. A long line may need several.
 * `cut` is the width of the ellipsis that stands for what is left out.
 */
function windowsOf(
  line: SourceLine,
  marks: readonly Mark[],
  room: number,
  cut: number,
): [Stretch, Mark[]][] {
  const width = marks.reduce((most, { to }) => Math.max(most, to), line.columns);
  function around({ from, to }: Stretch): Stretch {
    if (width <= room) return { from: 0, to: width };
    if (to <= room - cut || from <= room / 3) return { from: 0, to: room - cut };
    const start = Math.min(from - Math.floor(room / 4), width - room + cut);
    return { from: start, to: start + room - cut >= width ? width : start + room - 2 * cut };
  }
  const windows: [Stretch, Mark[]][] = [];
  for (const mark of marks) {
    const last = windows.at(-1);
    if (last && mark.from < last[0].to) last[1].push(mark);
    else windows.push([around(mark), [mark]]);
  }
  return windows.length > 0 ? windows : [[around({ from: 0, to: 0 }), []]];
}

/** A mark's row of carets with its label, which goes below where there is no room beside. */
function markRows(
  mark: Mark,
  lead: number,
  carets: number,
  room: number,
  setting: Setting,
): Printable[] {
  const paint = (text: Printable): Node => {
    const body = nodeOf(text), style = mark.style ?? setting.styles.error;
    return new Node({ kind: "style", style, body }, body.extent);
  };
  const pointer = [" ".repeat(lead), paint("^".repeat(carets))];
  if (!mark.label) return [pointer];
  const needed = mark.label.naturalWidth(setting), beside = lead + carets + 1;
  const isBeside = room - beside >= Math.min(needed, 2 * NARROWEST);
  const column = isBeside ? beside : Math.max(0, Math.min(lead, room - needed));
  const rows = mark.label.linesWithin(room - column, setting)
    .map(({ spans }, at) =>
      isBeside && at === 0
        ? [pointer, " ", paint(templateOf(spans))]
        : [" ".repeat(column), paint(templateOf(spans))]
    );
  return isBeside && rows.length > 0 ? rows : [pointer, ...rows];
}

/** For each column up to `end`, the mark that starts last among those that cover it. */
function marksByColumn(marks: readonly Mark[], end: number): (Mark | undefined)[] {
  const open: Mark[] = [];
  let next = 0;
  return Array.from({ length: marks.length > 0 ? end + 1 : 0 }, (_, column) => {
    while (next < marks.length && marks[next]!.from <= column) open.push(marks[next++]!);
    while (open.length > 0 && open.at(-1)!.to <= column) open.pop();
    return open.at(-1);
  });
}

/**
 * The rows for a line of code: each part of it that is shown, with the rows of that part's marks.
 */
export function lineRows(
  line: SourceLine,
  marks: readonly Mark[],
  room: number,
  setting: Setting,
): [code: Printable, below: Printable[]][] {
  const ellipsis = setting.isAscii ? "..." : "…";
  const covering = marksByColumn(marks, line.columns);
  const styleAt = (column: number): PackedStyle => {
    const mark = covering[column];
    return mark ? mark.style ?? setting.styles.error : setting.styles.code;
  };
  return windowsOf(line, marks, room, ellipsis.length).map(([window, inside]) => {
    const [before, after] = [
      window.from > 0 ? ellipsis : "",
      window.to < line.columns ? ellipsis : "",
    ];
    const code = [
      styled("note", before),
      templateOf(line.spansIn(window, styleAt)),
      styled("note", after),
    ];
    return [
      code,
      inside.flatMap((mark) =>
        markRows(
          mark,
          before.length + mark.from - window.from,
          Math.min(mark.to, window.to) - mark.from,
          room,
          setting,
        )
      ),
    ];
  });
}
