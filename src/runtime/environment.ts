import { builtin } from "./builtins.ts";
import { type DenoHost, denoHost, isDenoAtLeast, isGranted, nodeHost } from "./host.ts";

/** The oldest Windows that Deno runs on, version 1709. */
const OLDEST_DENO_WINDOWS = "10.0.16299";

/** Whether anyone may read a variable although a query answers "prompt", as recent Denos allow. */
function needsNoGrant(name: string): boolean {
  return (name === "NO_COLOR" || name === "FORCE_COLOR") && isDenoAtLeast(5);
}

/**
 * Reads an environment variable without ever prompting or throwing. It is `undefined` when unset
 * and `null` when the program may not read it.
 */
export function readVariable(name: string): string | undefined | null {
  const deno = denoHost();
  try {
    if (!deno) return nodeHost()?.env?.[name];
    if (needsNoGrant(name) || isGranted({ name: "env", variable: name })) {
      return deno.env!.get(name);
    }
  } catch {
    // A host that refuses is the same to us as one that has not granted.
  }
  return name === "NO_COLOR" && deno?.noColor ? "1" : null;
}

/** The release of Windows, such as "10.0.22631"; `undefined` on other systems. */
export function windowsRelease(): string | undefined {
  const deno = denoHost();
  if (deno) {
    return deno.build?.os === "windows" ? denoWindowsRelease(deno) : undefined;
  }
  if (nodeHost()?.platform !== "win32") return undefined;
  return builtin("node:os")?.release() ?? "";
}

function denoWindowsRelease(deno: DenoHost): string {
  try {
    if (isGranted({ name: "sys", kind: "osRelease" })) return deno.osRelease!();
  } catch {
    // The oldest possible release is enough to choose a colour level.
  }
  return OLDEST_DENO_WINDOWS;
}
