/** What a thread does with a piece of a log. Started as a thread, this module does it. */

import { serveThread } from "../../runtime/threads.ts";
import { fromPortable, type PortableStyle, toPortable } from "../../style/portable_style.ts";
import { styleOf, stylerOf } from "../../template/styler.ts";
import { loadSourceIfNeeded } from "../kernel_source.ts";
import { LogConverter } from "../log_converter.ts";
import type { Extras, LogStreamOptions } from "../log_options.ts";
import { ByteList } from "./byte_list.ts";

/** The module for a thread to start from: this one, or the bundle that it has become part of. */
export const THREAD_MODULE: string = import.meta.url;

/** What a thread needs to make the same converter as the main thread has. It is sent first. */
export interface Recipe {
  /** These must have no palette, which cannot be sent. A theme's stylers go in `styles`. */
  readonly options: LogStreamOptions;
  readonly styles: readonly (readonly [role: string, PortableStyle])[] | undefined;
  readonly extras: Extras;
  /** How many pieces the thread has yet to style. The main thread adds one for each that it sends. */
  readonly backlog: Int32Array;
}

/** Whole lines. Those before `start` overlap the piece before, and only show what state this one starts in. */
export interface Piece {
  readonly input: Uint8Array<ArrayBuffer>;
  readonly start: number;
  /** Room for the output, which is replaced if it is too small. */
  readonly output: Uint8Array<ArrayBuffer>;
}

export interface StyledPiece extends Piece {
  /** The driver's state at `start`, and at the end of the input. */
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

export function recipeOf({ options, extras }: LogConverter, backlog: Int32Array): Recipe {
  const { theme } = options;
  if (typeof theme !== "object") return { options, styles: undefined, extras, backlog };
  const styles = Object.entries(theme).map(([role, styler]) =>
    [role, toPortable(styleOf("style logs", role, styler))] as const
  );
  return { options: { ...options, theme: undefined }, styles, extras, backlog };
}

async function converterOf({ options, styles, extras }: Recipe): Promise<LogConverter> {
  const source = await loadSourceIfNeeded(options.backend);
  const stylers = styles?.map(([role, style]) => [role, stylerOf(fromPortable(style))]);
  const theme = stylers ? Object.fromEntries(stylers) : options.theme;
  return new LogConverter(source, "style logs", { ...options, theme }, extras);
}

/** Styles a piece from a fresh state, and leaves the converter in the state that it had. */
export function stylePiece(
  converter: LogConverter,
  { input, start, output: spare }: Piece,
): StyledPiece {
  const { driver } = converter, own = driver.state;
  const output = new ByteList(new Uint8Array(spare.buffer));
  driver.state = new Uint8Array(0);
  converter.writeLines(input.subarray(0, start), () => {});
  const before = driver.state;
  converter.writeLines(input.subarray(start), output.add);
  const after = driver.state;
  driver.state = own;
  return { input, start, output: output.bytes, before, after };
}

// The thread answers its recipe with nothing, and each piece with its result.
serveThread<Recipe, Piece, StyledPiece>(async (recipe) => {
  const converter = await converterOf(recipe);
  return (piece, send) => {
    const styled = stylePiece(converter, piece);
    send(styled, [styled.input.buffer, styled.output.buffer]);
    Atomics.sub(recipe.backlog, 0, 1);
  };
});
