import { showControls } from "../unicode/controls.ts";
import { detectEncoding } from "../unicode/encoding.ts";
import { wrongType } from "./expect.ts";

function decode(action: string, bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const problem = `it is not valid ${encoding.toUpperCase()}; save it as UTF-8`;
    throw new SyntaxError(`Cannot ${action}: ${problem}`, { cause });
  }
}

/** Parses a user's JSON file as editors and shells save it. `action` completes "Cannot …". */
export function parseJsonFile(action: string, file: string | Uint8Array): unknown {
  if (typeof file !== "string" && !(file instanceof Uint8Array)) {
    throw wrongType(action, "it", "JSON as a string or bytes", file);
  }
  const text = typeof file === "string" ? file : decode(action, file);
  try {
    return JSON.parse(text.replace(/^\ufeff+/, ""));
  } catch (error) {
    // The engine's message quotes the file, so it is shown inertly and not kept as a cause.
    const detail = showControls((error as Error).message).replace(/\s+/g, " ");
    throw new SyntaxError(`Cannot ${action}: it is not valid JSON: ${detail}`);
  }
}
