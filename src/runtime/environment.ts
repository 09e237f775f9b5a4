import { type DenoHost, denoHost, nodeHost } from "./host.ts";

/** The oldest Windows that Deno runs on, version 1709. */
const OLDEST_DENO_WINDOWS = "10.0.16299";

function isGranted(deno: DenoHost, descriptor: object): boolean {
  return deno.permissions?.querySync?.(descriptor).state === "granted";
}

/** Recent releases of Deno 2 let anyone read these two, although a query answers "prompt". */
function needsNoGrant(deno: DenoHost, name: string): boolean {
  if (name !== "NO_COLOR" && name !== "FORCE_COLOR") return false;
  const [major, minor = 0] = (deno.version?.deno ?? "").split(".").map(Number);
  return major === 2 && minor >= 5;
}

/**
 * Reads an environment variable without ever prompting or throwing. It is `undefined` when unset
 * and `null` when the program may not read it.
 */
export function readVariable(name: string): string | undefined | null {
  const deno = denoHost();
  try {
    if (!deno) return nodeHost()?.env?.[name];
    if (needsNoGrant(deno, name) || isGranted(deno, { name: "env", variable: name })) {
      return deno.env!.get(name);
    }
  } catch {
    // A host that refuses is the same to us as one that has not granted.
  }
  return name === "NO_COLOR" && deno?.noColor ? "1" : null;
}

/** Whether this is Deno and it was told to use no colour. */
export function denoForbidsColor(): boolean {
  return denoHost()?.noColor === true;
}

/** The release of Windows, such as "10.0.22631"; `undefined` on other systems. */
export function windowsRelease(): string | undefined {
  const deno = denoHost();
  if (deno) {
    return deno.build?.os === "windows" ? denoWindowsRelease(deno) : undefined;
  }
  const node = nodeHost();
  if (node?.platform !== "win32") return undefined;
  return node.getBuiltinModule?.("node:os").release() ?? "";
}

function denoWindowsRelease(deno: DenoHost): string {
  try {
    if (isGranted(deno, { name: "sys", kind: "osRelease" })) return deno.osRelease!();
  } catch {
    // The lower bound below is enough to choose a level.
  }
  return OLDEST_DENO_WINDOWS;
}
