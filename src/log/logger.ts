import { expectOneOf, expectString } from "../errors/expect.ts";
import type { Needs, NoValues, Template } from "../template/template.ts";
import { isSlot, Tree, type Values } from "../template/text_tree.ts";
import { showControls } from "../unicode/controls.ts";
import { type LogLevel, RANKS } from "./levels.ts";
import { LineOutput, type LogSinkOptions } from "./line_output.ts";
import type { LogStyleOptions } from "./log_options.ts";
import { fieldsOf, headOf } from "./record_json.ts";
import { REDACTED, Redactor } from "./redactor.ts";
import { escapeJson, flatten, isError, isVerbatim, serialize } from "./serialize.ts";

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
export interface LoggerOptions extends ChildOptions, LogStyleOptions, LogSinkOptions {
  /** Fields for every record. */
  readonly fields?: object | undefined;
  /** `"styled"`, the default, is for people. `"json"` writes one object a line. */
  readonly format?: "styled" | "json" | undefined;
  /** Paths whose values are replaced, as in `"user.password"`, `"cards[*].cvc"` or `"**.token"`. */
  readonly redact?: readonly string[] | undefined;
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

const slotNames = new WeakMap<Tree, ReadonlySet<string>>();

function slotsOf(tree: Tree): ReadonlySet<string> {
  let names = slotNames.get(tree);
  if (!names) {
    slotNames.set(
      tree,
      names = new Set(Tree.partsOf(tree).filter(isSlot).map(({ slot }) => slot.name)),
    );
  }
  return names;
}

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
  /** The place of its own level in `LEVEL_NAMES`, unless it follows its parent's. */
  #ownStep: number | undefined;
  /** For each level, the last record's head, which serves again within its millisecond. */
  readonly #heads: { time: number; text: string }[] = [];

  // These are bound, so that they can be passed on as callbacks.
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
    const { redactor } = this.#destination;
    const bound = fieldsOf(fields);
    const child = new JsonLogger(
      this.#destination,
      fullName,
      flatten(this.#tail, redactor ? redactor.inFields(bound) : bound),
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

  #method(step: number): (message: unknown, fields?: unknown) => void {
    return (message, fields) => {
      if (step < this.#step) return;
      this.#write(step, message, fields);
      // What comes next may well be a signal or a crash that runs no handler.
      if (step === FATAL) this.flush();
    };
  }

  /** `step` is the level's place in `LEVEL_NAMES`. */
  #write(step: number, message: unknown, fields: unknown): void {
    const { output, isStyled, redactor } = this.#destination;
    let text: string;
    let rest: string;
    if (message instanceof Tree) {
      const template = (redactor?.inSlots(message) ?? message) as Template<Values>;
      text = escapeJson(template.render(fields as Values, output.renderOptions));
      const shown = isStyled && Tree.hasSlots(message) ? slotsOf(message) : undefined;
      rest = fieldsOf(fields, shown);
    } else if (typeof message === "string") {
      text = escapeMessage(message, isStyled);
      rest = fieldsOf(fields);
    } else if (typeof fields === "string" && typeof message === "object") {
      // pino's order: the fields or the error, and then the message.
      return this.#write(step, fields, message);
    } else if (isError(message)) {
      const key = isError(fields) || "error" in Object(fields) ? "err" : "error";
      const isSecret = redactor?.covers(key, "message");
      text = escapeMessage(isSecret ? REDACTED : String(message.message), isStyled);
      rest = fieldsOf(fields) + fieldsOf({ [key]: message });
    } else {
      const json = serialize(message, []);
      text = escapeMessage(redactor ? redactor.inValue(json) : json, isStyled);
      rest = fieldsOf(fields);
    }
    if (redactor) rest = redactor.inFields(rest);
    const time = Date.now();
    let head = this.#heads[step];
    if (head?.time !== time) {
      head = this.#heads[step] = {
        time,
        text: headOf(time, LEVEL_NAMES[step] as LogLevel, this.#name),
      };
    }
    output.add(head.text + text + this.#tail + rest + "}\n");
  }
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
  const { name, level = "info", fields = {}, format = "styled", redact } = options;
  const isStyled = expectOneOf(ACTION, "format", format, ["styled", "json"]) === "styled";
  const output = LineOutput.open(
    ACTION,
    { ...options, level: undefined },
    isStyled ? "own" : "json",
  );
  const redactor = redact === undefined ? undefined : new Redactor(ACTION, redact);
  const destination = { output, isStyled, redactor };
  return new JsonLogger(destination, undefined, '"').child(fields, { name, level });
}
