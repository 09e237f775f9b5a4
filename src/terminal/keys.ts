/** What each sequence from a terminal means. */

import type { Modifiers, TerminalEvent, TerminalKeyEvent, TerminalMouseEvent } from "./events.ts";

const SHIFT = 1, ALT = 2, CTRL = 4, META = 8;

const CONTROLS: Readonly<Record<number, string>> = {
  8: "backspace",
  9: "tab",
  10: "enter",
  13: "enter",
  27: "escape",
  32: "space",
  127: "backspace",
};
const BY_FINAL: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  F: "end",
  H: "home",
  M: "enter",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
};
const BY_NUMBER = new Map<number, string>([
  ...["home", "insert", "delete", "end", "pageUp", "pageDown", "home", "end"].map((name, i) =>
    [i + 1, name] as const
  ),
  ...[11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, i) =>
    [code, `f${i + 1}`] as const
  ),
]);

function modifiersOf(bits: number): Modifiers {
  return {
    ctrl: (bits & CTRL) !== 0,
    alt: (bits & (ALT | META)) !== 0,
    shift: (bits & SHIFT) !== 0,
  };
}

function named(name: string, bits: number, text = ""): TerminalKeyEvent {
  const held = modifiersOf(bits);
  const key = `${held.ctrl ? "ctrl+" : ""}${held.alt ? "alt+" : ""}${
    held.shift ? "shift+" : ""
  }${name}`;
  return { type: "key", key, text: held.ctrl || held.alt ? "" : text, ...held };
}

function ofCode(code: number, bits: number): TerminalKeyEvent | undefined {
  if (code in CONTROLS) return named(CONTROLS[code]!, bits, code === 32 ? " " : "");
  if (code === 0) return named("space", bits | CTRL);
  if (code < 32) return named(String.fromCharCode(code + 64).toLowerCase(), bits | CTRL);
  if ((code >= 0x80 && code < 0xa0) || code > 0x10ffff) return undefined;
  const text = String.fromCodePoint(code).toWellFormed();
  return named(text, bits, text);
}

export function keyOf(code: number, isAlt: boolean): TerminalKeyEvent | undefined {
  return ofCode(code, isAlt ? ALT : 0);
}

function mouseOf(
  [code = 0, x = 1, y = 1]: readonly number[],
  isRelease: boolean,
): TerminalMouseEvent {
  const buttons = code & 128
    ? []
    : code & 64
    ? ["wheelUp", "wheelDown"] as const
    : ["left", "middle", "right", "none"] as const;
  const button = buttons[code & 3] ?? "other";
  const action = code & 32
    ? (button === "none" ? "move" : "drag")
    : isRelease
    ? "release"
    : "press";
  return {
    type: "mouse",
    action,
    button,
    x: Math.max(0, x - 1),
    y: Math.max(0, y - 1),
    ...modifiersOf(code >> 2 & 7),
  };
}

/** The meaning of a CSI or SS3 sequence, if it has one. */
export function eventOf(
  parameters: string,
  final: string,
  isAlt: boolean,
): TerminalEvent | undefined {
  if (/^<\d+;\d+;\d+$/.test(parameters) && /m/i.test(final)) {
    return mouseOf(parameters.slice(1).split(";").map(Number), final === "m");
  }
  // The Linux console's first five function keys.
  if (parameters === "[") {
    return /[A-E]/.test(final) ? named(`f${final.charCodeAt(0) - 64}`, 0) : undefined;
  }
  if (!/^[\d;]*$/.test(parameters)) return undefined;
  const [first = 0, second = 0, third = 0] = parameters.split(";").map(Number);
  const bits = Math.max(0, second - 1) | (isAlt ? ALT : 0);
  if (final === "I" || final === "O") return { type: "focus", isFocused: final === "I" };
  if (final === "Z") return named("tab", bits | SHIFT);
  if (final === "u" || (final === "~" && first === 27)) {
    return ofCode(final === "u" ? first : third, bits);
  }
  const name = final === "~" ? BY_NUMBER.get(first) : first <= 1 ? BY_FINAL[final] : undefined;
  return name === undefined ? undefined : named(name, bits);
}
