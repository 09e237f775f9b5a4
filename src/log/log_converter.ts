import { FULL_PARTS } from "./full_parts.ts";
import { LeanConverter } from "./lean_converter.ts";
import type { Extras } from "./line_styler.ts";
import type { LogStreamOptions } from "./log_options.ts";

/** Styles a log, from bytes to bytes, with any options and on either backend. */
export class LogConverter extends LeanConverter {
  /** `action` completes "Cannot …". */
  constructor(action: string, options: LogStreamOptions, extras: Extras = {}) {
    super(action, options, { ...extras, parts: FULL_PARTS });
  }
}
