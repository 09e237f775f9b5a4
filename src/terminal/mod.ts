/**
 * The terminal itself: the cursor and the screen, keys and the mouse, prompts, spinners and progress
 * bars. It needs no permission, and always gives the terminal back as it was.
 *
 * @example
 * ```ts ignore
 * import { input, select, spinner } from "@tinct/tinct/terminal";
 *
 * const name = await input({ message: "Name?" });
 * const size = await select({ message: "Size?", choices: ["small", "large"] });
 * spinner(`Ordering a ${size} one for ${name}`).done();
 * ```
 *
 * @module
 */

export type { Size, TerminalDevice } from "../runtime/tty.ts";
export { confirm, type ConfirmOptions } from "./confirm.ts";
export type { Controls } from "./controls.ts";
export {
  Interrupted,
  type Modifiers,
  type TerminalEvent,
  type TerminalKeyEvent,
  type TerminalMouseEvent,
} from "./events.ts";
export { fileInput, input, type InputAction, type InputOptions } from "./input.ts";
export type { LineEdit } from "./line_editor.ts";
export type { EventOptions } from "./listening.ts";
export { bar, progress, spinner, type Task, type TaskState } from "./progress.ts";
export type { PromptOptions } from "./prompt.ts";
export { Screen } from "./screen.ts";
export type { ColorSlot } from "./sequences.ts";
export { type Choice, type Chosen, select, type SelectOptions } from "./select.ts";
/** Control sequences as strings. */
export * as sequences from "./sequences.ts";
export {
  createTerminal,
  type Terminal,
  type TerminalOptions,
  type WidgetOptions,
} from "./terminal.ts";
export { type ColumnOptions, typeSlowly, type TypingOptions, writeColumn } from "./writing.ts";
