import type { Size } from "../runtime/tty.ts";

/** The modifier keys that were held. */
export interface Modifiers {
  /** Control. */
  readonly ctrl: boolean;
  /** Alt or Meta. */
  readonly alt: boolean;
  /** Shift. It is not reported with a character that it changes. */
  readonly shift: boolean;
}

/** A key press. */
export interface TerminalKeyEvent extends Modifiers {
  /** Which event it is. */
  readonly type: "key";
  /** A character, or a name such as `up`, `pageDown` or `f5`, after any of `ctrl+`, `alt+` and `shift+`. */
  readonly key: string;
  /** The text that the key types, which may be empty. */
  readonly text: string;
}

/** Something that the mouse did. */
export interface TerminalMouseEvent extends Modifiers {
  /** Which event it is. */
  readonly type: "mouse";
  /** What the mouse did. A turn of the wheel is a press. */
  readonly action: "press" | "release" | "drag" | "move";
  /** The button, or the way that the wheel turned. */
  readonly button: "left" | "middle" | "right" | "none" | "wheelUp" | "wheelDown" | "other";
  /** The column, from 0. */
  readonly x: number;
  /** The row, from 0. */
  readonly y: number;
}

/** Something that happened at the terminal. */
export type TerminalEvent =
  | TerminalKeyEvent
  | TerminalMouseEvent
  | { readonly type: "paste"; readonly text: string }
  | { readonly type: "focus"; readonly isFocused: boolean }
  | ({ readonly type: "resize" } & Size);

/** The user pressed Ctrl-C. By custom, a program that ends on it exits with 130. */
export class Interrupted extends Error {
  /** The class's name. */
  override readonly name: string = "Interrupted";

  /** Creates the error. */
  constructor() {
    super("Interrupted by Ctrl-C");
  }
}

/** A question got no answer: the input has ended, or a line from a pipe was not one. */
export class Unanswered extends Error {
  /** The class's name. */
  override readonly name: string = "Unanswered";
}
