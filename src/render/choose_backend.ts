import { expectOneOf } from "../errors/expect.ts";
import type { BackendName } from "./backend.ts";

/** `"auto"` is WebAssembly where it runs and TypeScript elsewhere; `"wasm"` throws elsewhere. */
export type BackendChoice = BackendName | "auto";

const CHOICES: readonly BackendChoice[] = ["auto", "wasm", "ts"];

/** Creates the implementation that a user asked for. `action` completes "Cannot …". */
export function chooseBackend<T>(
  action: string,
  choice: BackendChoice = "auto",
  create: Readonly<Record<BackendName, () => T>>,
): T {
  if (expectOneOf(action, "backend", choice, CHOICES) === "ts") return create.ts();
  try {
    return create.wasm();
  } catch (cause) {
    if (choice === "auto") return create.ts();
    const problem = 'WebAssembly with SIMD is not available here; use backend "auto" or "ts"';
    throw new Error(`Cannot ${action}: ${problem}`, { cause });
  }
}
