/**
 * The kernel's TypeScript is rarely what runs, and loading it would slow the command's start by a
 * tenth.
 */

import type { BackendChoice } from "../render/choose_backend.ts";
import { KERNEL, type KernelSource } from "./driver.ts";

/** Loads the kernel as TypeScript, unless WebAssembly is going to run it. */
export async function loadSourceIfNeeded(
  backend: BackendChoice | undefined,
): Promise<KernelSource | undefined> {
  return backend !== "ts" && KERNEL.hasWasm ? undefined : await import("./pipeline.ts");
}
