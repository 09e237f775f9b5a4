import { expectOneOf, expectString } from "../../errors/expect.ts";
import { treeOf } from "../../template/foreign_text.ts";
import type { Needs, NoValues, Template } from "../../template/template.ts";
import type { Tree, Values } from "../../template/text_tree.ts";
import { showControls } from "../../unicode/controls.ts";
import { messageOf } from "./error_text.ts";
import { type LogLevel, RANKS } from "../classifying/level_spellings.ts";
import { LineOutput, type LogSinkOptions } from "./line_output.ts";
import type { LogStyleOptions } from "../log_options.ts";
import { renderLeniently, slotsOf, withoutSecretSlots } from "./message_template.ts";
import { fieldsOf, headOf } from "./record_json.ts";
import { type RedactOptions, Redactor } from "./redactor.ts";
import { REDACTED } from "./secret_paths.ts";
import { escapeJson, flatten, isVerbatim, serialize } from "./serialize.ts";
import { isError } from "./value_kinds.ts";

/** Writes a record at one level. */
export interface LogMethod {
  /** A message or an error, with fields or with an error. */
  <Message>(
    message: Message extends Needs<never> ? Needs<NoValues> & Message : Message,
    fields?: unknown,
  ): void;
  /** A template. Its values are fields too, and so is anything else in the same object. */
  <Slots>(
    template: Needs<Slots>,
    values: NoInfer<Slots> & (object | Record<string, unknown>),
  ): void;
}

/** What a child logger changes. */
export interface ChildOptions {
  /** Added to the parent's name, after a dot. */
  readonly name?: string | undefined;
  /** The least level that is written. A child follows its parent's unless it has its own. */
  readonly level?: LogLevel | "silent" | undefined;
}

/** Options for {@linkcode createLogger}. */
export interface LoggerOptions
  extends ChildOptions, LogStyleOptions, LogSinkOptions, RedactOptions {
  /** Fields for every record. */
  readonly fields?: object | undefined;
  /** `"styled"`, the default, is for people. `"json"` writes one object a line. */
  readonly format?: "styled" | "json" | undefined;
}

/** A logger. It buffers and flushes as a Writer does. */
export interface Logger extends Disposable, Readonly<Record<LogLevel, LogMethod>> {
  /** The least level that is written; `"info"` unless given. */
  level: LogLevel | "silent";
  /** Whether records at a level are written, so that costly fields can be skipped. */
  isEnabled(level: LogLevel): boolean;
  /** A logger to the same sink that adds `fields`, as they are now, to every record. */
  child(fields: object, options?: ChildOptions): Logger;
  /** Hands every record so far to the sink. */
  flush(): void;
}

const ACTION = "create logger";
const LEVEL_NAMES = [...Object.keys(RANKS), "silent"] as (LogLevel | "silent")[];
const FATAL = 5;

/** What a logger shares with all of its children. */
interface Destination {
  readonly output: LineOutput;
  readonly isStyled: boolean;
  readonly redactor: Redactor | undefined;
}

class JsonLogger implements Logger {
  readonly #destination: Destination;
  readonly #name: string | undefined;
  /** The closing quote of a message, and the bound fields. */
  readonly #tail: string;
  readonly #parent: JsonLogger | undefined;
  /** The place of this logger's level in `LEVEL_NAMES`, unless it follows its parent's. */
  #ownStep: number | undefined;
  /** For each level, the JSON before the last record's message, which serves again within its millisecond. */
  readonly #heads: { time: number; text: string }[] = [];

  // The methods that write a record are bound, so that they can be passed on as callbacks.
  readonly trace = this.#method(0);
  readonly debug = this.#method(1);
  readonly info = this.#method(2);
  readonly warn = this.#method(3);
  readonly error = this.#method(4);
  readonly fatal = this.#method(FATAL);

  constructor(
    destination: Destination,
    name: string | undefined,
    tail: string,
    parent?: JsonLogger,
  ) {
    this.#destination = destination;
    this.#name = name;
    this.#tail = tail;
    this.#parent = parent;
  }

  get level(): LogLevel | "silent" {
    return LEVEL_NAMES[this.#step]!;
  }

  set level(level: LogLevel | "silent") {
    this.#ownStep = LEVEL_NAMES.indexOf(expectOneOf("set level", "it", level, LEVEL_NAMES));
  }

  isEnabled(level: LogLevel): boolean {
    return LEVEL_NAMES.indexOf(level) >= this.#step;
  }

  child(fields: object, { name, level }: ChildOptions = {}): Logger {
    const names = name === undefined
      ? [this.#name]
      : [this.#name, expectString(ACTION, "name", name)];
    const fullName = names.filter(Boolean).join(".");
    const { isStyled, redactor } = this.#destination;
    const bound = fieldsOf(redactor ? redactor.inFields(fields) : fields, isStyled);
    const child = new JsonLogger(
      this.#destination,
      fullName,
      flatten(this.#tail, bound),
      this,
    );
    if (level !== undefined) child.level = expectOneOf(ACTION, "level", level, LEVEL_NAMES);
    return child;
  }

  flush(): void {
    this.#destination.output.flush();
  }

  [Symbol.dispose](): void {
    this.flush();
  }

  get #step(): number {
    return this.#ownStep ?? this.#parent!.#step;
  }

  #method(step: number): (message: unknown, fields?: unknown, ...more: unknown[]) => void {
    return (message, fields, ...more) => {
      if (step < this.#step) return;
      this.#write(step, message, fields, more.length === 0 ? undefined : more.filter(isError));
      // What comes next may well be a signal or a crash that runs no handler.
      if (step === FATAL) this.flush();
    };
  }

  /** `step` is the level's place in `LEVEL_NAMES`. `errors` are those among further arguments. */
  #write(step: number, message: unknown, given: unknown, errors: Error[] | undefined): void {
    const { isStyled, redactor } = this.#destination;
    const template = typeof message === "object" ? templateIn(message) : undefined;
    if (typeof given === "string" && typeof message === "object" && !template) {
      // pino's order: the fields or the error, and then the message.
      return this.#write(step, given, message, errors);
    }
    const fields = redactor ? redactor.inFields(given) : given;
    if (typeof message === "string") {
      const rest = fieldsOf(fields, isStyled);
      this.#add(step, escapeMessage(message, isStyled), errors ? this.#with(rest, errors) : rest);
    } else if (template) {
      this.#writeTemplate(step, template, fields, errors);
    } else if (isError(message)) {
      const rest = fieldsOf(fields, isStyled), routes = [["error"], [freeErrorKey(rest)]];
      const safe = redactor ? redactor.inValue(message, ...routes) : message;
      const text = escapeMessage(isError(safe) ? messageOf(safe) : REDACTED, isStyled);
      this.#add(step, text, this.#with(rest, [message, ...errors ?? []]));
    } else {
      const json = serialize(redactor ? redactor.inValue(message, []) : message, [], false);
      this.#add(
        step,
        escapeMessage(json, isStyled),
        this.#with(fieldsOf(fields, isStyled), errors),
      );
    }
  }

  /** The secrets must have been taken out of `fields` already. */
  #writeTemplate(step: number, message: Tree, fields: unknown, errors: Error[] | undefined): void {
    const { output: { renderOptions }, isStyled, redactor } = this.#destination;
    const template = redactor ? withoutSecretSlots(message, redactor) : message;
    // Slots read an error's members by their own names, and not under `error`.
    const values = redactor && isError(fields) ? redactor.inValue(fields, []) : fields;
    let text: string, shown: ReadonlySet<string> | undefined;
    try {
      text = (template as unknown as Template<Values>).render(values as Values, renderOptions);
      if (isStyled) shown = slotsOf(message);
    } catch {
      text = renderLeniently(template, values, renderOptions);
    }
    const rest = fieldsOf(fields, isStyled, shown);
    this.#add(step, escapeJson(text), errors ? this.#with(rest, errors) : rest);
  }

  /** The members of some fields, and after them each error under a key of its own. */
  #with(members: string, errors: readonly Error[] = []): string {
    const { isStyled, redactor } = this.#destination;
    for (const error of errors) {
      const key = freeErrorKey(members);
      const safe = redactor ? redactor.inValue(error, ["error"], [key]) : error;
      members += fieldsOf({ [key]: safe }, isStyled);
    }
    return members;
  }

  /** `text` is the message, and `rest` the members after the bound fields, both as JSON. */
  #add(step: number, text: string, rest: string): void {
    const time = Date.now();
    let head = this.#heads[step];
    if (head?.time !== time) {
      head = this.#heads[step] = {
        time,
        text: headOf(time, LEVEL_NAMES[step] as LogLevel, this.#name),
      };
    }
    this.#destination.output.add(head.text + text + this.#tail + rest + "}\n");
  }
}

/** The message's tree, if it is a template. A proxy or a forged `Text` may throw when it is asked. */
function templateIn(message: unknown): Tree | undefined {
  try {
    return treeOf(message);
  } catch {
    return undefined;
  }
}

/** The first of `error`, `err`, `error3`, `error4` and so on that some members do not have. */
function freeErrorKey(members: string): string {
  const taken = members.includes(',"error":') ? JSON.parse(`{${members.slice(1)}}`) : {};
  let key = "error";
  for (let count = 2; key in taken; count++) key = count === 2 ? "err" : `error${count}`;
  return key;
}

/** A message that is only text. The styler obeys the escapes in a message, so none may be left. */
function escapeMessage(message: string, isStyled: boolean): string {
  if (isVerbatim(message)) return message;
  return escapeJson(isStyled ? showControls(message) : message);
}

/**
 * Creates a {@linkcode Logger}. Its records look as they do in `tinct log`.
 *
 * @example
 * ```ts
 * import { markup } from "@tinct/tinct";
 * import { createLogger } from "@tinct/tinct/log";
 *
 * using log = createLogger({ name: "shop", level: "debug" });
 * const paid = markup("order <bold>{id:number}</> paid");
 * log.child({ user: "ada" }).info(paid, { id: 7, amount: 12.5 });
 * log.error("cannot ship", new Error("no stock"));
 * ```
 */
export function createLogger(options: LoggerOptions = {}): Logger {
  const { name, level = "info", fields = {}, format = "styled" } = options;
  const isStyled = expectOneOf(ACTION, "format", format, ["styled", "json"]) === "styled";
  const output = LineOutput.open(
    ACTION,
    { ...options, level: undefined },
    isStyled ? "own" : "json",
  );
  const redactor = Redactor.of(ACTION, options);
  const destination = { output, isStyled, redactor };
  return new JsonLogger(destination, undefined, '"').child(fields, { name, level });
}
