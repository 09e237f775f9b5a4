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

/** rxvt gives a numbered key's modifiers by its last character. */
const RXVT_MODIFIERS: Readonly<Record<string, number>> = { $: SHIFT, "^": CTRL, "@": CTRL | SHIFT };

const OTHER_NAMES = new WeakMap<TerminalKeyEvent, string>();

/** The other key that sends the same bytes, such as `ctrl+j` for an Enter that came as LF. */
export function otherNameOf(event: TerminalKeyEvent): string | undefined {
  return OTHER_NAMES.get(event);
}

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
  const bits = isAlt ? ALT : 0;
  // ESC TAB is Shift-Tab on the Linux console. Elsewhere a window manager tends to take Alt-Tab.
  const isBackTab = isAlt && code === 9;
  const event = ofCode(code, isBackTab ? SHIFT : bits);
  if (isBackTab) OTHER_NAMES.set(event!, "alt+tab");
  if (code === 10) OTHER_NAMES.set(event!, named("j", bits | CTRL).key);
  return event;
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

/**
 * The event for the three bytes after `ESC [ M`, each 32 more than its value. A release names no
 * button.
 */
export function ofX10([first = 0, ...place]: Uint8Array): TerminalMouseEvent | undefined {
  if (first < 32) return undefined;
  const code = first - 32;
  // Past 223, a coordinate wraps around or is sent as 0.
  const coordinates = place.map((byte) => byte < 33 ? byte + 224 : byte - 32);
  return mouseOf([code, ...coordinates], (code & 0b11000011) === 3);
}

function bitsOf(modifier: number, isAlt: boolean): number {
  return Math.max(0, modifier - 1) | (isAlt ? ALT : 0);
}

/**
 * The key that a sequence's last letter names. rxvt means `rxvtBits` by an arrow's letter in lower
 * case.
 */
function ofLetter(letter: string, bits: number, rxvtBits: number): TerminalKeyEvent | undefined {
  if (/[a-d]/.test(letter)) return named(BY_FINAL[letter.toUpperCase()]!, bits | rxvtBits);
  return letter in BY_FINAL ? named(BY_FINAL[letter]!, bits) : undefined;
}

/** The meaning of a sequence that starts with `ESC O`, if it has one. */
export function ofSs3(
  parameters: string,
  final: string,
  isAlt: boolean,
): TerminalEvent | undefined {
  const bits = bitsOf(Number(parameters.split(";").at(-1)), isAlt);
  if (final === "Z") return named("tab", bits | SHIFT);
  return final === "M" ? named("enter", bits) : ofLetter(final, bits, CTRL);
}

/** The meaning of a sequence that starts with `ESC [`, if it has one. */
export function ofCsi(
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
  const bits = bitsOf(second, isAlt);
  if (final === "I" || final === "O") return { type: "focus", isFocused: final === "I" };
  if (final === "Z") return named("tab", bits | SHIFT);
  if (final === "u" || (final === "~" && first === 27)) {
    const code = final === "u" ? first : third;
    // Kitty numbers the keys that type nothing from the Private Use Area.
    return code === 0 || (code >= 0xe000 && code <= 0xf8ff) ? undefined : ofCode(code, bits);
  }
  if (final === "~" || final in RXVT_MODIFIERS) {
    const name = BY_NUMBER.get(first);
    return name === undefined ? undefined : named(name, bits | (RXVT_MODIFIERS[final] ?? 0));
  }
  return first <= 1 ? ofLetter(final, bits, SHIFT) : undefined;
}
