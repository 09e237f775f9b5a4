/** The logger's records, as the pieces of a JSON line. */

import { describeThrow, flatten, isError, labeller, quote, serialize } from "./serialize.ts";
import type { LogLevel } from "./levels.ts";

/** A field must not pass for one of these, in any letter case. */
const RESERVED = /^(time|level|logger|msg)$/i;

/** A record up to the opening quote of its message. `time` is in milliseconds. */
export function headOf(time: number, level: LogLevel, name: string | undefined): string {
  return flatten(
    '{"time":',
    time,
    ',"level":"',
    level,
    '"',
    name ? `,"logger":${quote(name)}` : "",
    ',"msg":"',
  );
}

const { hasOwnProperty } = Object.prototype;
const fieldLabel = labeller((key) => RESERVED.test(key) ? `fields.${key}` : key);

/** The members for a user's fields, less any that are `shown` in the message already. */
export function fieldsOf(fields: unknown, shown?: ReadonlySet<string>): string {
  if (fields === undefined || fields === null) return "";
  if (isError(fields)) return fieldsOf({ error: fields });
  if (typeof fields !== "object" || Symbol.iterator in fields || "toJSON" in fields) {
    return fieldsOf({ value: fields });
  }
  let ancestors: object[] | undefined;
  let json = "";
  // The engine reads a value much faster inside the `for…in` that names it.
  for (const key in fields) {
    if (!hasOwnProperty.call(fields, key) || shown?.has(key)) continue;
    try {
      const value = (fields as Record<string, unknown>)[key];
      if (typeof value === "string") json += fieldLabel(key) + quote(value);
      else if (Number.isFinite(value)) json += fieldLabel(key) + value;
      else if (value !== undefined) {
        json += fieldLabel(key) + serialize(value, ancestors ??= [fields]);
      }
    } catch (error) {
      ancestors = undefined;
      json += fieldLabel(key) + describeThrow(error);
    }
  }
  return json;
}
