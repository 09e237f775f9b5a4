import { expectInteger, wrongType } from "../errors/expect.ts";
import { align, join, newline, styled } from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";

/** Options for {@linkcode hexDump}. */
export interface HexDumpOptions {
  /** Bytes in a line, as xxd's `-c`. The default is 16. */
  readonly columns?: number | undefined;
  /** Bytes between spaces, as xxd's `-g`. The default is 2. */
  readonly group?: number | undefined;
  /** The address of the first byte, as xxd's `-o`. */
  readonly offset?: number | undefined;
}

/** Bytes, or a string's UTF-8, as xxd shows them. */
export function hexDump(data: Uint8Array | string, options: HexDumpOptions = {}): Doc {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  if (!(bytes instanceof Uint8Array)) {
    throw wrongType("dump bytes", "the data", "a Uint8Array or a string", data);
  }
  const columns = expectInteger("dump bytes", "columns", options.columns ?? 16, 1, 256);
  const group = expectInteger("dump bytes", "group", options.group ?? 2, 1);
  const offset = expectInteger("dump bytes", "offset", options.offset ?? 0, 0);
  const hexWidth = 2 * columns + Math.ceil(columns / group);

  const lines: Printable[] = [];
  for (let start = 0; start < bytes.length; start += columns) {
    let hex = "";
    let characters = "";
    bytes.subarray(start, start + columns).forEach((byte, i) => {
      hex += (i % group === 0 ? " " : "") + byte.toString(16).padStart(2, "0");
      characters += byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ".";
    });
    const address = `${(offset + start).toString(16).padStart(8, "0")}:`;
    lines.push([styled("note", address), hex.padEnd(hexWidth + 2), styled("string", characters)]);
  }
  return align(join(lines, newline));
}
