import { LOG } from "../../wasm/log.generated.ts";
import { expectString, wrongType } from "../errors/expect.ts";
import type { Converter } from "../kernel/converter.ts";
import { Kernel, Session } from "../kernel/session.ts";
import type { BackendName, Drain } from "../render/backend.ts";
import { targetOf } from "../render/target.ts";
import { Transcoder } from "../unicode/transcoder.ts";
import { define } from "./kernel/dictionary.ts";
import { INPUT, SELECT_HIDE, SELECT_ONLY, STATE_END } from "./kernel/layout.ts";
import { styleFragment, styleLines } from "./kernel/lines.ts";
import { LineFramer, type TakeLines } from "./line_framer.ts";
import { lineMarker } from "./line_marker.ts";
import type { LogStreamOptions } from "./options.ts";
import { RecordTemplate } from "./record_template.ts";
import { parseSelector } from "./selectors.ts";
import { Settings } from "./settings.ts";
import { resolveTheme } from "./theme.ts";

const FUNCTIONS = { define, styleFragment, styleLines };
const KERNEL = new Kernel(LOG, FUNCTIONS, STATE_END);

function expectList<T>(action: string, name: string, list: readonly T[] = []): readonly T[] {
  if (Array.isArray(list)) return list;
  throw wrongType(action, name, "an array", list);
}

/** Styles log lines, from bytes to bytes. */
export class LogConverter implements Converter {
  readonly #session: Session<typeof FUNCTIONS>;
  readonly #transcoder = new Transcoder();
  readonly #framer = new LineFramer();
  /** What only strings can do to a line: fill a template, and match patterns. */
  readonly #edits: ((line: string) => string)[] = [];

  /**
   * `action` completes "Cannot …". `isOwn` says that the input is the logger's. `messageKey`
   * is preferred to the usual keys, and of several fields with it the last is the message.
   */
  constructor(action: string, options: LogStreamOptions, isOwn = false, messageKey?: string) {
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
    settings.storeKeys(isOwn, messageKey);
    settings.storeTime(options);
    settings.storeLevels(options);
    settings.storeTheme(styles, target);
    settings.storeSelectors(selectors, options.only !== undefined, options.template !== undefined);
  }

  get backend(): BackendName {
    return this.#session.backend;
  }

  write(bytes: Uint8Array, drain: Drain): void {
    this.#framer.write(this.#transcoder.convert(bytes), this.#styler(drain));
  }

  end(drain: Drain): void {
    const style = this.#styler(drain);
    this.#framer.write(this.#transcoder.convert(new Uint8Array(0), true), style);
    this.#framer.end(style);
    this.#session.close();
  }

  #styler(drain: Drain): TakeLines {
    return (held, more, isWhole) => {
      const { memory, functions } = this.#session;
      memory.set(held, INPUT);
      memory.set(more, INPUT + held.length);
      const style = isWhole ? functions.styleLines : functions.styleFragment;
      const call = (): number => style(held.length + more.length);
      if (this.#edits.length === 0) return this.#session.run(call, drain);

      const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
      let output = "";
      this.#session.run(call, (bytes) => output += decoder.decode(bytes, { stream: true }));
      const lines = output.split("\n").map((line) =>
        this.#edits.reduce((text, edit) => edit(text), line)
      );
      drain(new TextEncoder().encode(lines.join("\n")));
    };
  }
}
