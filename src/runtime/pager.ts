/** Showing text in a pager, only where running one needs no new permission. */

import { builtin } from "./builtins.ts";
import { denoHost, isGranted } from "./host.ts";

/** A shell's answer when it finds no such program. */
const NOT_FOUND = 127;

/** Says whether the program ran. */
async function feed([program = "", ...args]: readonly string[], input: string): Promise<boolean> {
  const deno = denoHost();
  try {
    if (!deno) {
      const { status } = builtin("node:child_process")!
        .spawnSync(program, args, { input, stdio: ["pipe", "inherit", "inherit"] });
      return status !== null && status !== NOT_FOUND;
    }
    if (!isGranted({ name: "run", command: program })) return false;
    const child = new deno.Command!(program, { args, stdin: "piped" }).spawn();
    // The reader may quit before the end.
    await new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
    return (await child.status).code !== NOT_FOUND;
  } catch {
    return false;
  }
}

/** Says whether a pager showed the text. Only less is known to show styles. */
export async function showInPager(
  text: { readonly plain: string; readonly painted: string },
  env: (name: string) => string | undefined | null,
): Promise<boolean> {
  for (const pager of [env("MANPAGER"), env("PAGER"), "less", "more"]) {
    if (!pager?.trim()) continue;
    const words = /^[\w\s./+=-]+$/.test(pager) ? pager.trim().split(/\s+/) : ["sh", "-c", pager];
    const isLess = /(^|\/)less$/.test(words[0]!);
    if (isLess) words.push(env("LESS") ? "-R" : "-FRX");
    if (await feed(words, isLess ? text.painted : text.plain)) return true;
  }
  return false;
}
