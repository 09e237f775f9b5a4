/** The parts of styling logs that most runs of `tinct log` do without, and so do not load. */

import { define } from "./kernel/dictionary.ts";
import { styleFragment, styleLines } from "./kernel/entries.ts";
import { lineMarker } from "./line_marker.ts";
import { RecordTemplate } from "./record_template.ts";

/** What the kernel exports, in either of its forms. */
export interface LogFunctions {
  define(table: number, start: number, length: number, value: number): void;
  styleFragment(length: number): number;
  styleLines(length: number, sequel: number): number;
}

export interface FullParts {
  readonly tsKernel: LogFunctions;
  readonly RecordTemplate: typeof RecordTemplate;
  readonly lineMarker: typeof lineMarker;
}

export const FULL_PARTS: FullParts = {
  tsKernel: { define, styleFragment, styleLines },
  RecordTemplate,
  lineMarker,
};
