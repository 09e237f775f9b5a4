/** The logger's records, as the pieces of a JSON line. */

import { describeThrow } from "./error_text.ts";
import type { LogLevel } from "../classifying/level_spellings.ts";
import { flatten, labeller, quote, serialize } from "./serialize.ts";
import { isError } from "./value_kinds.ts";

/** The keys of a record's heads, which no field may pass for in any letter case. */
export const RESERVED_KEYS: readonly string[] = ["time", "level", "logger", "msg"];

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
const fieldLabel = labeller((key) =>
  RESERVED_KEYS.includes(key.toLowerCase()) ? `fields.${key}` : key
);

/** The field that holds what a caller passed for the fields, unless that is an object of fields. */
export function keyFor(fields: unknown): "error" | "value" | undefined {
  if (typeof fields !== "object" || fields === null) return "value";
  try {
    if (isError(fields)) return "error";
    return Symbol.iterator in fields || "toJSON" in fields ? "value" : undefined;
  } catch {
    return "value";
  }
}

/**
 * The members for a user's fields, less any that are `shown` in the message already. An error stays
 * a field, for the sake of its stack. It never throws.
 */
export function fieldsOf(fields: unknown, isStyled: boolean, shown?: ReadonlySet<string>): string {
  if (fields === undefined || fields === null) return "";
  const key = keyFor(fields);
  if (key !== undefined) return fieldLabel(key) + serialize(fields, [], isStyled);
  try {
    return membersOf(fields, isStyled, shown);
  } catch (error) {
    return fieldLabel("value") + quote(describeThrow(error));
  }
}

function membersOf(fields: object, isStyled: boolean, shown?: ReadonlySet<string>): string {
  let ancestors: object[] | undefined;
  let json = "";
  // The engine reads a value much faster inside the `for…in` that names it.
  for (const key in fields) {
    if (!hasOwnProperty.call(fields, key)) continue;
    try {
      const value = (fields as Record<string, unknown>)[key];
      if (shown?.has(key) && !(typeof value === "object" && isError(value))) continue;
      if (typeof value === "string") json += fieldLabel(key) + quote(value);
      else if (Number.isFinite(value)) json += fieldLabel(key) + value;
      else if (value !== undefined) {
        json += fieldLabel(key) + serialize(value, ancestors ??= [fields], isStyled);
      }
    } catch (error) {
      ancestors = undefined;
      json += fieldLabel(key) + quote(describeThrow(error));
    }
  }
  return json;
}
