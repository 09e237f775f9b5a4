import xterm from "@xterm/headless";
import { createTerminal } from "../../src/terminal/mod.ts";

export const settle = (milliseconds = 0) =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A tinct terminal on a real emulator, which also answers its queries. */
export function emulate(
  cols = 40,
  rows = 10,
  { isPipe = false, hasKeyboard = !isPipe, backend = "auto" } = {},
) {
  const emulator = new xterm.Terminal({
    cols,
    rows,
    convertEol: true,
    allowProposedApi: true,
    logLevel: "off",
  });
  const listeners = { input: new Set(), resize: new Set(), end: new Set() };
  const on =
    (name) => (listener) => (listeners[name].add(listener), () => listeners[name].delete(listener));
  const emit = (name, value) => [...listeners[name]].forEach((listener) => listener(value));
  const state = { isRaw: false, written: "" };
  const device = {
    output: {
      isTerminal: () => !isPipe,
      writeSync(bytes) {
        state.written += new TextDecoder().decode(bytes);
        emulator._core._inputHandler.parse(bytes.slice());
        return bytes.length;
      },
    },
    hasKeyboard,
    size: () => ({ columns: emulator.cols, rows: emulator.rows }),
    setRaw: (isRaw) => state.isRaw = isRaw,
    onInput: on("input"),
    onResize: on("resize"),
    onEnd: on("end"),
  };
  emulator.onData((reply) => queueMicrotask(() => emit("input", new TextEncoder().encode(reply))));
  const terminal = createTerminal({ device, level: isPipe ? 0 : 3, backend });
  return {
    terminal,
    emulator,
    state,
    emit,
    async type(text) {
      await settle();
      emit("input", text === null ? null : new TextEncoder().encode(text));
      await settle();
    },
    /** Every line, including those that have scrolled away. */
    lines() {
      terminal.flush();
      const { active } = emulator.buffer;
      return Array.from(
        { length: active.length },
        (_, y) => active.getLine(y).translateToString().trimEnd(),
      ).join("\n").trimEnd().split("\n");
    },
    cursor: () => [emulator.buffer.active.cursorX, emulator.buffer.active.cursorY],
    /** What is not as it was at the start. */
    changes() {
      const { mouseTrackingMode, bracketedPasteMode, sendFocusMode } = emulator.modes;
      return Object.entries({
        raw: state.isRaw,
        hidden: emulator._core.coreService.isCursorHidden,
        alternate: emulator.buffer.active.type === "alternate",
        mouse: mouseTrackingMode !== "none",
        paste: bracketedPasteMode,
        focus: sendFocusMode,
        listening: Object.values(listeners).some(({ size }) => size > 0),
      }).flatMap(([name, isChanged]) => isChanged ? [name] : []);
    },
  };
}
