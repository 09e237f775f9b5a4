import type { Port } from "./device_port.ts";
import * as sequences from "./sequences.ts";

/** Each of the `sequences` as a method that sends it. In a pipe they do nothing. */
export type Controls = {
  readonly [Name in Exclude<keyof typeof sequences, `request${string}`>]: (
    ...args: Parameters<typeof sequences[Name]>
  ) => void;
};

type Sequence = (...args: never[]) => string;

/** The controls that change a mode, which is undone when the terminal is restored. */
function modeControls(port: Port): Partial<Controls> {
  const { alternateScreen, resetColor, scrollRegion, setColor, showCursor, synchronize } =
    sequences;
  // Freeing the region would also send the cursor home.
  const freeRegion = sequences.saveCursor() + scrollRegion() + sequences.restoreCursor();
  function change(isChanged: boolean, sequence: string, undo: string): void {
    if (isChanged) return port.change(sequence, undo);
    port.control(sequence);
    port.modes.drop(undo);
  }
  return {
    showCursor: (isShown = true) => change(!isShown, showCursor(isShown), showCursor()),
    alternateScreen: (isOn = true) =>
      isOn
        ? port.hold(alternateScreen(), alternateScreen(false))
        : port.modes.drop(alternateScreen(false)),
    synchronize: (isOn = true) => change(isOn, synchronize(isOn), synchronize(false)),
    scrollRegion: (top, bottom) => change(top !== undefined, scrollRegion(top, bottom), freeRegion),
    setColor: (slot, color) => change(true, setColor(slot, color), resetColor(slot)),
    resetColor: (slot) => change(false, resetColor(slot), resetColor(slot)),
  };
}

export function controlsOf(port: Port): Controls {
  const sender = (make: Sequence) => (...args: never[]): void => port.control(make(...args));
  const senders = Object.entries<Sequence>(sequences)
    .filter(([name]) => !name.startsWith("request"))
    .map(([name, make]) => [name, sender(make)]);
  return { ...Object.fromEntries(senders), ...modeControls(port) };
}
