/** Replacing secrets in lines that another logger has already made into JSON. */

import { enter, enterItem, isSecret, type Position, REDACTED } from "./secret_paths.ts";

/** A string, and its colon if it is a key; a bracket; a line's end; or any other value. */
const TOKENS = /("[^"\\\n]*(?:\\.[^"\\\n]*)*")([ \t]*:)?|[[\]{}\n]|[^\s,:"[\]{}]+/g;

/** An object or array that has been opened. */
interface Container {
  readonly position: Position;
  readonly isArray: boolean;
  /** Where the object or array starts in the line, if all of it is a secret. */
  readonly secretStart: number | undefined;
  /** How many values the object or array has had so far. */
  count: number;
  /** The position of the value after the last key. In an array, the first item may be a key. */
  named: Position;
}

function decode(literal: string): string {
  try {
    return JSON.parse(literal);
  } catch {
    return literal.slice(1, -1);
  }
}

function positionOfNext({ position, isArray, count, named }: Container): Position {
  return isArray ? [...enterItem(position, count), ...count === 1 ? named : []] : named;
}

/** Replaces the secrets in lines of JSON. All else stays as it is written: long numbers, repeated keys, and text that is no JSON. */
export function redactJson(lines: string, top: Position): string {
  const open: Container[] = [];
  let output = "", copied = 0;
  function replace(start: number, end: number): void {
    output += `${lines.slice(copied, start)}"${REDACTED}"`;
    copied = end;
  }
  function close(end: number): void {
    const start = open.pop()?.secretStart;
    if (start !== undefined) replace(start, end);
  }
  for (const { 0: token, 1: string, 2: colon, index } of lines.matchAll(TOKENS)) {
    const holder = open.at(-1);
    if (token === "\n") {
      while (open.length > 0) close(index);
    } else if (token === "]" || token === "}") {
      close(index + 1);
    } else if (colon) {
      if (holder) holder.named = enter(holder.position, decode(string!));
    } else {
      const position = holder ? positionOfNext(holder) : top, isHidden = isSecret(position);
      if (holder?.count === 0 && string) holder.named = enter(holder.position, decode(string));
      if (holder) holder.count++;
      if (token === "[" || token === "{") {
        open.push({
          position: isHidden ? [] : position,
          isArray: token === "[",
          secretStart: isHidden ? index : undefined,
          count: 0,
          named: [],
        });
      } else if (isHidden) replace(index, index + token.length);
    }
  }
  while (open.length > 0) close(lines.length);
  return output + lines.slice(copied);
}
