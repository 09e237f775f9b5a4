/**
 * Programs hand over objects of their own as choices, options and a task's state. A member that
 * tinct learnt to read after its first release may already be on one, with another type and
 * meaning. Such a member compiles, and is ignored.
 */

import { isText } from "../template/template_node.ts";
import type { Text } from "../template/template.ts";

/**
 * A member that counts only if it is a `Wanted`. Nothing but `any` lets one program declare it with
 * another type while a second reads it as a `Wanted`.
 * @internal
 */
// deno-lint-ignore no-explicit-any
export type Loose<_Wanted> = any;

interface Types {
  boolean: boolean;
  number: number;
  string: string;
}

export function ifType<Name extends keyof Types>(
  name: Name,
  member: unknown,
): Types[Name] | undefined {
  const type: string = typeof member;
  return type === name ? member as Types[Name] : undefined;
}

export function ifText(member: unknown): Text | string | undefined {
  return typeof member === "string" || isText(member) ? member : undefined;
}

export function ifRecord(member: unknown): Readonly<Record<string, unknown>> | undefined {
  const isRecord = typeof member === "object" && member !== null && !Array.isArray(member);
  return isRecord ? member as Record<string, unknown> : undefined;
}
