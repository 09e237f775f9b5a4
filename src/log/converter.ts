import { LOG } from "../../wasm/log.generated.ts";
import { expectString, wrongType } from "../errors/expect.ts";
import type { Converter } from "../kernel/converter.ts";
import { Kernel, Session } from "../kernel/session.ts";
import type { BackendName, Drain } from "../render/backend.ts";
import { targetOf } from "../render/target.ts";
import { Transcoder } from "../unicode/transcoder.ts";
import { define } from "./kernel/dictionary.ts";
import { styleFragment, styleLines } from "./kernel/entries.ts";
import {
  ENDED,
  INPUT,
  IS_WAITING,
  LEFT_OVER,
  MORE_FOLLOWS,
  PAUSED,
  SELECT_HIDE,
  SELECT_ONLY,
  STATE_END,
} from "./kernel/layout.ts";
import { LineEndings } from "./line_endings.ts";
import { LineFramer, type TakeLines } from "./line_framer.ts";
import { lineMarker } from "./line_marker.ts";
import type { LogStreamOptions } from "./options.ts";
import { RecordTemplate } from "./record_template.ts";
import { parseSelector } from "./selectors.ts";
import { Settings } from "./settings.ts";
import { resolveTheme } from "./theme.ts";

const FUNCTIONS = { define, styleFragment, styleLines };
const KERNEL = new Kernel(LOG, FUNCTIONS, STATE_END);
const EMPTY = new Uint8Array(0);

function expectList<T>(action: string, name: string, list: readonly T[] = []): readonly T[] {
  if (Array.isArray(list)) return list;
  throw wrongType(action, name, "an array", list);
}

/** Styles log lines, from bytes to bytes. */
export class LogConverter implements Converter {
  readonly #session: Session<typeof FUNCTIONS>;
  readonly #transcoder = new Transcoder();
  readonly #endings = new LineEndings();
  readonly #framer = new LineFramer();
  /** What only strings can do to a line: fill a template, and match patterns. */
  readonly #edits: ((line: string) => string)[] = [];
  /** The lines that the kernel could not decide on yet. */
  #leftOver = EMPTY;
  #isKernelWaiting = false;

  /**
   * `action` completes "Cannot …". `isOwn` says that the input is the logger's. `pinoKey` is
   * preferred to the usual keys, and of several fields with it the last is the message.
   */
  constructor(action: string, options: LogStreamOptions, isOwn = false, pinoKey?: string) {
    const target = targetOf({ level: options.color, palette: options.palette }, action, "color");
    const styles = resolveTheme(action, target.level, options.theme);
    const selectors = [
      ...expectList(action, "hide", options.hide).map((path) =>
        parseSelector(action, SELECT_HIDE, path)
      ),
      ...expectList(action, "only", options.only).map((path) =>
        parseSelector(action, SELECT_ONLY, path)
      ),
    ];
    if (options.template !== undefined) {
      const source = expectString(action, "template", options.template);
      const template = new RecordTemplate(action, source, styles, target);
      selectors.push(...template.selectors);
      this.#edits.push((line) => template.apply(line));
    }
    const patterns = expectList(action, "highlight", options.highlight);
    const mark = lineMarker(action, patterns, styles.highlight, target);
    if (patterns.length > 0 && target.level > 0) this.#edits.push(mark);

    this.#session = new Session(KERNEL, action, target, options.backend);
    const settings = new Settings(action, this.#session.memory, this.#session.functions.define);
    settings.storeKeys(isOwn, pinoKey);
    settings.storeTime(options);
    settings.storeLevels(options);
    if (!isOwn) settings.storeReading(options);
    settings.storeTheme(styles, target);
    settings.storeSelectors(selectors, options.only !== undefined, options.template !== undefined);
  }

  get backend(): BackendName {
    return this.#session.backend;
  }

  get isWaiting(): boolean {
    return this.#endings.isWaiting || (this.#isKernelWaiting && this.#framer.isEmpty);
  }

  write(bytes: Uint8Array, drain: Drain): void {
    const style = this.#styler(drain);
    this.#endings.write(
      this.#transcoder.convert(bytes),
      (lines) => this.#framer.write(lines, style),
    );
  }

  pause(drain: Drain): void {
    this.#endings.settle((lines) => this.#framer.write(lines, this.#styler(drain)));
    if (this.#isKernelWaiting) this.#styleLines(EMPTY, EMPTY, PAUSED, drain);
  }

  end(drain: Drain): void {
    const style = this.#styler(drain);
    const frame = (lines: Uint8Array): void => this.#framer.write(lines, style);
    this.#endings.write(this.#transcoder.convert(EMPTY, true), frame);
    this.#endings.settle(frame);
    this.#framer.end(style);
    this.#styleLines(EMPTY, EMPTY, ENDED, drain);
    this.#session.close();
  }

  #styler(drain: Drain): TakeLines {
    return (held, more, isWhole) => {
      if (isWhole) return this.#styleLines(held, more, MORE_FOLLOWS, drain);
      this.#styleLines(EMPTY, EMPTY, ENDED, drain);
      this.#session.memory.set(held, INPUT);
      this.#run(({ styleFragment }) => styleFragment(held.length), drain);
    };
  }

  #styleLines(first: Uint8Array, second: Uint8Array, sequel: number, drain: Drain): void {
    const { memory } = this.#session;
    const known = this.#leftOver.length, length = known + first.length + second.length;
    memory.set(this.#leftOver, INPUT);
    memory.set(first, INPUT + known);
    memory.set(second, INPUT + known + first.length);
    this.#run(({ styleLines }) => {
      const end = styleLines(length, sequel);
      const left = this.#session.word(LEFT_OVER);
      this.#leftOver = left === 0 ? EMPTY : memory.slice(INPUT + length - left, INPUT + length);
      this.#isKernelWaiting = this.#session.word(IS_WAITING) !== 0;
      return end;
    }, drain);
  }

  #run(call: (functions: typeof FUNCTIONS) => number, drain: Drain): void {
    if (this.#edits.length === 0) return this.#session.run(call, drain);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    let output = "";
    this.#session.run(call, (bytes) => output += decoder.decode(bytes, { stream: true }));
    if (output === "") return;
    const lines = output.split("\n").map((line) =>
      this.#edits.reduce((text, edit) => edit(text), line)
    );
    drain(new TextEncoder().encode(lines.join("\n")));
  }
}
