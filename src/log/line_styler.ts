import { LOG } from "./log_wasm.generated.ts";
import { expectString, wrongType } from "../errors/expect.ts";
import { OUTPUT, OUTPUT_LIMIT } from "../kernel/kernel_memory.ts";
import { Kernel, Session } from "../kernel/session.ts";
import type { BackendName, Drain } from "../render/backend.ts";
import { targetOf } from "../render/target.ts";
import type { FullParts, LogFunctions } from "./full_parts.ts";
import * as layout from "./kernel/log_memory.ts";
import type { Instant } from "./moments.ts";
import type { LogStreamOptions } from "./log_options.ts";
import { isPlainText, readPatterns } from "./patterns.ts";
import type { RecordTemplate } from "./record_template.ts";
import { parseSelector } from "./selectors.ts";
import { Settings } from "./settings.ts";
import { resolveTheme } from "./log_theme.ts";
import type { Setup } from "./worker.ts";

/** What tinct's own callers can ask for beyond a user's options. */
export interface Extras {
  /** Without them there is no template, no TypeScript backend, and only plain text is highlighted. */
  readonly parts?: FullParts | undefined;
  /** The input is the logger's. */
  readonly isOwn?: boolean | undefined;
  /** It is preferred to the usual keys, and of several fields with it the last is the message. */
  readonly pinoKey?: string | undefined;
  /** The rank that pino gives to each name of a level. */
  readonly pinoRanks?: Readonly<Record<string, number>> | undefined;
  /** Starts each line. It is written as it is. */
  readonly label?: string | undefined;
  /** Whether `raw` makes controls inert. The default is that it does where there is colour. */
  readonly isInert?: boolean | undefined;
  /** What spans, and dates with no year, go by, in milliseconds since 1970. */
  readonly now?: number | undefined;
  /** Called before the output of each entry, and after all of the one before. */
  readonly onEntry?: (() => void) | undefined;
  /** Whether `time` is wanted. */
  readonly readsTimes?: boolean | undefined;
}

const KERNEL = new Kernel<LogFunctions>(LOG, layout.STATE_END);
const EMPTY = new Uint8Array(0);
const CARRIED_BYTES = layout.CARRIED_END - layout.CARRIED;

function expectList<T>(action: string, name: string, list: readonly T[] = []): readonly T[] {
  if (Array.isArray(list)) return list;
  throw wrongType(action, name, "an array", list);
}

/** Whether the kernel can run as WebAssembly here. */
export function hasWasm(): boolean {
  return KERNEL.open(undefined, "style logs", "auto")[0].name === "wasm";
}

/** One session of the log kernel: it takes whole lines, and does what the kernel asks of its host. */
export class LineStyler {
  /** Whether the kernel keeps lines back that it would show if nothing more came. */
  isWaiting = false;
  readonly #session: Session<LogFunctions>;
  readonly #template: RecordTemplate | undefined;
  readonly #firstSlot: number;
  readonly #expressions: readonly RegExp[];
  readonly #mark: ((line: string) => string) | undefined;
  readonly #onEntry: (() => void) | undefined;
  #decoder: TextDecoder | undefined;
  #drain: Drain | undefined;
  /** The lines that the kernel could not decide on yet. */
  #leftOver: Uint8Array = EMPTY;

  /** `action` completes "Cannot …". */
  constructor(action: string, options: LogStreamOptions, extras: Extras) {
    const { isOwn = false, now = Date.now(), readsTimes = false, onEntry, parts } = extras;
    const target = targetOf({ level: options.color, palette: options.palette }, action, "color");
    const styles = resolveTheme(action, target.level, options.theme);
    const selectors = ([["hide", layout.SELECT_HIDE], ["only", layout.SELECT_ONLY]] as const)
      .flatMap(([name, kind]) =>
        expectList(action, name, options[name]).map((path) => parseSelector(action, kind, path))
      );
    const template = options.template === undefined ? undefined : new parts!.RecordTemplate(
      action,
      expectString(action, "template", options.template),
      styles,
      target,
    );
    const marks = readPatterns(
      action,
      "what to highlight",
      expectList(action, "highlight", options.highlight),
    );

    this.#session = new Session(KERNEL, parts?.tsKernel, action, target, options.backend);
    const settings = new Settings(action, this.#session.memory, this.#session.functions.define);
    settings.storeKeys(isOwn, extras.pinoKey);
    settings.storeTime(options);
    settings.storeLevels(options, extras.pinoRanks);
    settings.storeTheme(styles, target);
    settings.storeSelectors(selectors, options.only !== undefined, template);
    if (!isOwn) settings.storeReading(options);
    this.#expressions = isOwn
      ? []
      : settings.storeFilters(options, { now, tellsEntries: !!onEntry, readsTimes });
    const rawMode = extras.isInert ?? target.level > 0 ? layout.RAW_INERT : layout.RAW_EXACT;
    settings.storeOutput(options.raw && !isOwn ? rawMode : 0, extras.label);
    if (marks.length > 0 && target.level > 0) {
      const texts = marks.filter(isPlainText);
      // The kernel reads only styles back, and the logger's messages may have links too.
      const isSimple = texts.length === marks.length && !isOwn && !template?.hasLinks;
      settings.storeMarks(isSimple ? texts : undefined, styles.highlight, target);
    }
    this.#template = template;
    this.#firstSlot = selectors.length;
    this.#mark = parts?.lineMarker(marks, styles.highlight, target);
    this.#onEntry = onEntry;
  }

  get backend(): BackendName {
    return this.#session.backend;
  }

  /** The time of the last entry that had one, shown or not. */
  get time(): Instant | undefined {
    const word = (offset: number): number => this.#session.word(layout.ENTRY_TIME + offset);
    return this.#session.word(layout.HAS_TIME) === 0 ? undefined : [word(0), word(4), word(8)];
  }

  /**
   * All that the lines so far mean for the next. Two stylers with the same options and equal states
   * give the same bytes from there on.
   */
  get state(): Uint8Array {
    const state = new Uint8Array(CARRIED_BYTES + this.#leftOver.length);
    state.set(this.#session.memory.subarray(layout.CARRIED, layout.CARRIED_END));
    state.set(this.#leftOver, CARRIED_BYTES);
    return state;
  }

  /** An empty one is that of a new styler. */
  set state(state: Uint8Array) {
    const { memory } = this.#session;
    memory.fill(0, layout.CARRIED, layout.CARRIED_END).set(
      state.subarray(0, CARRIED_BYTES),
      layout.CARRIED,
    );
    this.#leftOver = state.slice(CARRIED_BYTES);
    this.isWaiting = this.#session.word(layout.IS_WAITING) !== 0;
  }

  /** Styles two pieces that together are whole lines. `sequel` says what is known of those after them. */
  styleLines(first: Uint8Array, second: Uint8Array, sequel: number, drain: Drain): void {
    const session = this.#session, { memory } = session, known = this.#leftOver.length;
    const length = known + first.length + second.length, end = layout.INPUT + length;
    memory.set(this.#leftOver, layout.INPUT);
    memory.set(first, layout.INPUT + known);
    memory.set(second, layout.INPUT + known + first.length);
    this.#run(({ styleLines }) => {
      const outputEnd = styleLines(length, sequel), left = session.word(layout.LEFT_OVER);
      this.#leftOver = left === 0 ? EMPTY : memory.slice(end - left, end);
      this.isWaiting = session.word(layout.IS_WAITING) !== 0;
      return outputEnd;
    }, drain);
  }

  /** Styles a piece of a line that is too long. */
  styleFragment(piece: Uint8Array, drain: Drain): void {
    this.styleLines(EMPTY, EMPTY, layout.ENDED, drain);
    this.#session.memory.set(piece, layout.INPUT);
    this.#run(({ styleFragment }) => styleFragment(piece.length), drain);
  }

  /** What a thread needs to style as this does, unless it would have to ask about every line. */
  copy(): Omit<Setup, "backlog"> | undefined {
    const asksOften = this.#onEntry || this.#session.word(layout.MARKS) === layout.HOST_MARKS;
    const blueprint = asksOften ? undefined : this.#session.copy();
    return blueprint &&
      { ...blueprint, expressions: this.#expressions, constants: { ...layout, OUTPUT } };
  }

  close(): void {
    this.#session.close();
  }

  #run(call: (functions: LogFunctions) => number, drain: Drain): void {
    this.#drain = drain;
    this.#session.run(call, drain, this.#answer);
  }

  readonly #answer = (question: number, index: number, start: number, end: number): number => {
    if (question === layout.ASK_ENTRY) {
      this.#onEntry!();
      return 0;
    }
    this.#decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
    const text = this.#decoder.decode(this.#session.memory.subarray(start, end));
    if (question === layout.ASK_MATCH) {
      return Number(text.search(this.#expressions[index - 1]!) >= 0);
    }
    if (question === layout.ASK_FIT) {
      const template = this.#template!, slot = index - this.#firstSlot;
      return this.#rewrite(start - template.openingLength(slot), template.fill(slot, text));
    }
    const marked = this.#mark!(text);
    return marked === text ? end : this.#rewrite(start, marked);
  };

  /** Puts text in place of the output from `start` on, and gives where the kernel is to go on. */
  #rewrite(start: number, text: string): number {
    const { memory } = this.#session, encoder = new TextEncoder();
    const { read, written } = encoder.encodeInto(
      text,
      memory.subarray(start, OUTPUT_LIMIT + (1 << 19)),
    );
    if (read === text.length) return start + written;
    this.#drain!(memory.subarray(OUTPUT, start));
    this.#drain!(encoder.encode(text));
    return OUTPUT;
  }
}
