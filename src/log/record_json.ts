/** The logger's records, as the pieces of a JSON line. */

import { flatten, labeller, member, quote } from "./serialize.ts";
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

const fieldLabel = labeller((key) => RESERVED.test(key) ? `fields.${key}` : key);

/** The members for a user's fields, less any that are `shown` in the message already. */
export function fieldsOf(fields: unknown, shown?: ReadonlySet<string>): string {
  if (fields === undefined || fields === null) return "";
  if (fields instanceof Error) return fieldsOf({ error: fields });
  if (typeof fields !== "object" || Symbol.iterator in fields || "toJSON" in fields) {
    return fieldsOf({ value: fields });
  }
  const ancestors = [fields];
  let json = "";
  for (const key of Object.keys(fields)) {
    if (!shown?.has(key)) json += member(fieldLabel(key), fields, key, ancestors);
  }
  return json;
}
