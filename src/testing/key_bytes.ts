/** What xterm sends for a key, by the name that events give it. */

import { describe } from "../errors/describe.ts";
import { expectString } from "../errors/expect.ts";
import { didYouMean } from "../errors/suggest.ts";

const PLAIN_KEYS: ReadonlyMap<string, string> = new Map(
  Object.entries({ enter: "\r", tab: "\t", escape: "\x1b", backspace: "\x7f", space: " " }),
);

/** The number and the last byte of each key's sequence. */
const SEQUENCES: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ up: "1A", down: "1B", right: "1C", left: "1D", end: "1F", home: "1H" }),
  ...Object.entries({ insert: "2~", delete: "3~", pageUp: "5~", pageDown: "6~" }),
  ...[11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((code, i) =>
    [`f${i + 1}`, `${code}~`] as const
  ),
]);

export function bytesOfKey(key: string): string {
  const [, prefix = "", name = ""] = /^((?:(?:ctrl|alt|shift)\+)*)(.*)$/s.exec(
    expectString("press a key", "its name", key),
  )!;
  const [ctrl, alt, shift] = ["ctrl", "alt", "shift"].map((each) => prefix.includes(each));
  const sequence = SEQUENCES.get(name);
  if (sequence) {
    const modifiers = 1 + Number(shift) + 2 * Number(alt) + 4 * Number(ctrl);
    const [code, last] = [sequence.slice(0, -1), sequence.at(-1)];
    return `\x1b[${modifiers > 1 ? `${code};${modifiers}` : code.replace(/^1$/, "")}${last}`;
  }
  const text = PLAIN_KEYS.get(name) ?? name, lead = alt ? "\x1b" : "";
  if (name === "tab" && shift && !ctrl) return `${lead}\x1b[Z`;
  if (ctrl && /^[ @-_a-z]$/.test(text)) {
    return lead + String.fromCharCode(text.charCodeAt(0) & 0x1f);
  }
  if (!ctrl && [...text].length === 1) return lead + (shift ? text.toUpperCase() : text);
  const hint = didYouMean(name, [...PLAIN_KEYS.keys(), ...SEQUENCES.keys()]);
  throw new RangeError(
    `Cannot press ${describe(key)}: expected a key such as "a", "enter" or "ctrl+left"${hint}`,
  );
}
