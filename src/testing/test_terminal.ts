import { expectInteger, expectOneOf, expectString } from "../errors/expect.ts";
import type { TerminalDevice } from "../runtime/tty.ts";
import { createTerminal, internalsOf, standIn, type Terminal } from "../terminal/terminal.ts";
import type { WidgetTheme } from "../terminal/widget_theme.ts";
import { Emulator } from "./emulator.ts";
import { bytesOfKey } from "./key_bytes.ts";

/** A terminal that a test types on and reads. Each method that sends input waits until it is handled. */
export interface TestTerminal extends Terminal {
  /** Types some text. */
  type(text: string): Promise<void>;
  /** Presses keys, by the names that events have: `a`, `enter`, `down`, `ctrl+c`. */
  press(...keys: string[]): Promise<void>;
  /** Pastes some text at once. */
  paste(text: string): Promise<void>;
  /** Ends the input, as the end of a pipe does. */
  endInput(): Promise<void>;
  /** Changes the terminal's size. */
  resize(columns: number, rows?: number): Promise<void>;
  /** The screen's text, after the lines that have scrolled away, with no styles or trailing blanks. */
  screen(): string;
  /** Gives the screen once it holds some text. After `timeout`, by default 2 s, it throws and shows it. */
  waitFor(text: string | RegExp, timeout?: number): Promise<string>;
}

/** Options for {@linkcode createTestTerminal}. */
export interface TestTerminalOptions {
  /** The terminal's width. The default is 80. */
  readonly columns?: number | undefined;
  /** The terminal's height. The default is 24. */
  readonly rows?: number | undefined;
  /** Whether the terminal acts as a pipe, where prompts read lines and tasks print them. */
  readonly pipe?: boolean | undefined;
  /** What the terminal says of its background. The default is `dark`. */
  readonly background?: "light" | "dark" | undefined;
  /** How the terminal's prompts and tasks look. */
  readonly theme?: WidgetTheme | undefined;
  /**
   * Whether widgets that are given no `terminal` use this one until it is disposed of, as by
   * default.
   */
  readonly standsIn?: boolean | undefined;
}

const ACTION = "make a test terminal";
/** Longer than a decoder waits for the rest of a sequence after Escape. */
const ESCAPE_MS = 70;
const POLL_MS = 5;

function sleep(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** A terminal in memory, for tests of prompts and tasks. It needs no permission. */
export function createTestTerminal(options: TestTerminalOptions = {}): TestTerminal {
  const { columns = 80, rows = 24, pipe = false, background = "dark", standsIn = true } = options;
  const isLight = expectOneOf(ACTION, "background", background, ["light", "dark"]) === "light";
  const [readers, resizers] = [
    new Set<(bytes: Uint8Array | null) => void>(),
    new Set<() => void>(),
  ];
  /** Input that waits for a reader, as it does on a real terminal. */
  const unread: (string | null)[] = [];
  function deliver(): void {
    while (readers.size > 0 && unread.length > 0) {
      const text = unread.shift()!;
      for (const reader of [...readers]) {
        reader(text === null ? null : new TextEncoder().encode(text));
      }
    }
  }
  const emulator: Emulator = new Emulator(
    expectInteger(ACTION, "columns", columns, 1),
    expectInteger(ACTION, "rows", rows, 1),
    (question) => {
      const channel = isLight === (question === "background") ? "ffff" : "0000";
      unread.push(
        question === "cursor"
          ? `\x1b[${emulator.y + 1};${Math.min(emulator.x + 1, emulator.columns)}R`
          : `\x1b]${question === "background" ? 11 : 10};rgb:${channel}/${channel}/${channel}\x07`,
      );
      queueMicrotask(deliver);
    },
  );
  const decoder = new TextDecoder();
  const device: TerminalDevice = {
    output: {
      isTerminal: () => !pipe,
      writeSync: (bytes) => (emulator.write(decoder.decode(bytes, { stream: true })), bytes.length),
    },
    hasKeyboard: !pipe,
    size: () => ({ columns: emulator.columns, rows: emulator.rows }),
    setRaw: () => {},
    onInput(listener): () => void {
      readers.add(listener);
      queueMicrotask(deliver);
      return () => readers.delete(listener);
    },
    onResize: (listener) => (resizers.add(listener), () => resizers.delete(listener)),
  };
  const terminal = createTerminal({ device, level: 0, theme: options.theme });
  const standDown = standsIn ? standIn(terminal) : undefined;

  async function send(text: string | null): Promise<void> {
    await sleep();
    // A test's next key comes sooner than a person's, and is no leftover of a "yes".
    if (readers.size > 0) internalsOf({ terminal }).port.keyboard.forgetLeftovers();
    unread.push(text);
    deliver();
    await sleep(text?.endsWith("\x1b") ? ESCAPE_MS : 0);
  }
  const screen = (): string => (terminal.flush(), emulator.text);

  return Object.assign(terminal, {
    screen,
    type: (text: string) => send(expectString("type", "the text", text)),
    paste: (text: string) => send(`\x1b[200~${expectString("paste", "the text", text)}\x1b[201~`),
    endInput: () => send(null),
    async press(...keys: string[]): Promise<void> {
      for (const bytes of keys.map(bytesOfKey)) await send(pipe && bytes === "\r" ? "\n" : bytes);
    },
    async resize(width: number, height = emulator.rows): Promise<void> {
      await sleep();
      terminal.flush();
      emulator.resize(
        expectInteger("resize", "columns", width, 1),
        expectInteger("resize", "rows", height, 1),
      );
      for (const resizer of [...resizers]) resizer();
      await sleep();
    },
    async waitFor(text: string | RegExp, timeout = 2000): Promise<string> {
      for (const deadline = performance.now() + timeout;; await sleep(POLL_MS)) {
        const shown = screen();
        if (typeof text === "string" ? shown.includes(text) : shown.search(text) !== -1) {
          return shown;
        }
        if (performance.now() < deadline) continue;
        const wanted = typeof text === "string" ? JSON.stringify(text) : text;
        throw new Error(`The screen did not show ${wanted} in ${timeout} ms. It shows:\n${shown}`);
      }
    },
    [Symbol.dispose](): void {
      terminal.restore();
      standDown?.();
    },
  });
}
