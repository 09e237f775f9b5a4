/** Adapters for LogTape. Its types are structural, so it is not imported. */

import { choices } from "../detect/color_support.ts";
import { type RenderOptions, targetOf } from "../render/target.ts";
import { isText } from "../template/template_node.ts";
import { concat } from "../template/compose.ts";
import type { Text } from "../template/template.ts";
import { LogConverter } from "./log_converter.ts";
import type { LogLevel } from "./levels.ts";
import { LineOutput, type LogSinkOptions } from "./line_output.ts";
import type { LogStyleOptions } from "./log_options.ts";
import { fieldsOf, headOf } from "./record_json.ts";
import { escapeJson, isError, serialize } from "./serialize.ts";

/** What these adapters read of LogTape's `LogRecord`. */
export interface LogTapeRecord {
  /** Shown as the name, joined by dots. */
  readonly category: readonly string[];
  /** The level. */
  readonly level: Exclude<LogLevel, "warn"> | "warning";
  /** Text at even positions, and values at odd ones. */
  readonly message: readonly unknown[];
  /** The message with its placeholders. */
  readonly rawMessage: string | TemplateStringsArray;
  /** In milliseconds since 1970. */
  readonly timestamp: number;
  /** Shown as fields, unless the message shows them. */
  readonly properties: Readonly<Record<string, unknown>>;
}

function showPart(part: unknown): string | Text {
  if (typeof part === "string" || isText(part)) return part;
  return isError(part) ? String(part) : serialize(part, []);
}

function toJsonLine(record: LogTapeRecord, options: RenderOptions): string {
  const { category, level, message, rawMessage, timestamp, properties } = record;
  const text = message.reduce((all: Text, part) => concat(all, showPart(part)), concat());
  const placeholders = typeof rawMessage === "string"
    ? rawMessage.matchAll(/\{\{|\{\s*([^{}]*?)\s*\}/g)
    : [];
  // An error in the message is still a field, for the sake of its stack.
  const shown = Array.from(placeholders, ([, name = ""]) => name).filter((name) =>
    !isError(properties[name])
  );
  return headOf(timestamp, level === "warning" ? "warn" : level, category.join(".")) +
    `${escapeJson(text.toString(options))}"${fieldsOf(properties, new Set(shown))}}\n`;
}

/**
 * A LogTape sink that styles records and writes them in batches.
 *
 * @example
 * ```ts
 * import { configureSync, getLogger } from "@logtape/logtape";
 * import { logTapeSink } from "@tinct/tinct/log";
 *
 * configureSync({ sinks: { out: logTapeSink() }, loggers: [{ category: [], sinks: ["out"] }] });
 * getLogger(["shop"]).info("order {id} paid", { id: 7 });
 * ```
 */
export function logTapeSink(
  options: LogStyleOptions & LogSinkOptions = {},
): ((record: LogTapeRecord) => void) & Disposable {
  const output = LineOutput.open("create LogTape sink", options, "own");
  function sink(record: LogTapeRecord): void {
    output.add(toJsonLine(record, output.renderOptions));
    // What comes next may well be a signal or a crash that runs no handler.
    if (record.level === "fatal") output.flush();
  }
  return Object.assign(sink, { [Symbol.dispose]: () => output.flush() });
}

/** A LogTape text formatter, for its own sinks. The default colour level is stdout's. */
export function logTapeFormatter(options: LogStyleOptions = {}): (record: LogTapeRecord) => string {
  const action = "create LogTape formatter";
  const { color, palette } = options;
  const prepare = (): [RenderOptions, LogConverter, number] => [
    { level: targetOf({ level: color, palette }, action, "color").level, palette },
    new LogConverter(action, options, { isOwn: true }),
    choices,
  ];
  let [renderOptions, converter, seen] = prepare();
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
  return (record) => {
    // A colour option may be read after the formatter was made.
    if (seen !== choices) [renderOptions, converter, seen] = prepare();
    let line = "";
    const json = encoder.encode(toJsonLine(record, renderOptions));
    converter.write(json, (bytes) => line += decoder.decode(bytes, { stream: true }));
    return line;
  };
}
