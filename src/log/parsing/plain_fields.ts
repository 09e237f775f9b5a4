import { addLevel } from "../classifying/field_levels.ts";
import type { Item } from "../item.ts";
import { Head, ValueType } from "../memory/codes.ts";
import { fields, type Level } from "../memory/schema.ts";

/**
 * Gives a plain line the fields that a filter can ask about: its level, and all of it as its message.
 * This is done only when something asks, so that plain lines are styled without it.
 */
export function readPlainFields(item: Item, level: Level): void {
  const record = item.record;
  record.keep(fields.START, fields.START);
  record.setHead(Head.Time, 0);
  record.setHead(Head.Name, 0);
  record.setHead(Head.Level, level === 0 ? 0 : addLevel(record, level));
  record.setHead(Head.Message, record.addImplied(ValueType.String, item.start, item.end));
}
