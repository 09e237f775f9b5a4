import { Interrupted, type TerminalEvent } from "./events.ts";
import type { Port } from "./device_port.ts";

/** Which events are wanted, besides keys, pastes and resizes. */
export interface EventOptions {
  /** Presses and the wheel; those and drags; or every move. */
  readonly mouse?: "buttons" | "drag" | "motion" | undefined;
  /** The window's gaining and losing the focus. */
  readonly focus?: boolean | undefined;
  /** Whether Ctrl-C throws `Interrupted`, as by default, or is a key like any other. */
  readonly interrupts?: boolean | undefined;
  /** Ends the loop, which throws its reason. */
  readonly signal?: AbortSignal | undefined;
}

const MOUSE_MODES = { buttons: 1000, drag: 1002, motion: 1003 };
const SGR_MOUSE = 1006, FOCUS = 1004, BRACKETED_PASTE = 2004;

const reading = new WeakSet<Port>();

/** `onReady` is called once input is raw, so that nothing typed after it is echoed. */
export async function* eventsOf(
  port: Port,
  options: EventOptions,
  onReady?: () => void | Promise<void>,
): AsyncGenerator<TerminalEvent, void> {
  const { mouse, focus, interrupts = true, signal } = options;
  const { device, keyboard } = port;
  if (reading.has(port)) {
    throw new TypeError("Cannot read the terminal: something else is reading it");
  }
  const codes = [
    BRACKETED_PASTE,
    ...mouse ? [MOUSE_MODES[mouse], SGR_MOUSE] : [],
    ...focus ? [FOCUS] : [],
  ];
  const releases = [
    keyboard.open(),
    ...codes.map((code) => port.hold(`\x1b[?${code}h`, `\x1b[?${code}l`)),
    device.onResize?.(() => keyboard.add([{ type: "resize", ...device.size() }])),
  ];
  reading.add(port);
  try {
    const readying = onReady?.();
    if (readying) await readying;
    for (let event; (event = await keyboard.next(signal));) {
      if (interrupts && event.type === "key" && event.key === "ctrl+c") throw new Interrupted();
      yield event;
    }
  } finally {
    reading.delete(port);
    for (const release of releases.reverse()) release?.();
  }
}
