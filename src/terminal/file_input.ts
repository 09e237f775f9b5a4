import { listDirectory } from "../runtime/files.ts";
import { input, type InputOptions } from "./input.ts";
import { ifType } from "./loose_members.ts";
import type { Cancelable, OrCanceled } from "./prompt.ts";
import { expectQuestion } from "./slips.ts";

/** Options for {@linkcode fileInput}. */
export interface FileInputOptions extends Omit<InputOptions, "complete"> {
  /** The folder that a relative path starts from. The answer then has it in front. */
  readonly base?: string | undefined;
}

/** Asks for a path, and completes it where the program may read the directory. */
export function fileInput<Is extends boolean = false>(
  options: FileInputOptions & Cancelable<Is>,
): Promise<OrCanceled<string, NoInfer<Is>>>;
/** Asks for a path. This signature is for code that passes `fileInput` on. */
export function fileInput(options: Omit<InputOptions, "complete">): Promise<string>;
export async function fileInput(
  options: FileInputOptions & Cancelable,
): Promise<string | undefined> {
  expectQuestion("fileInput", options);
  const { validate } = options;
  const start = (ifType("string", options.base) ?? "").replace(/(?<=[^\\/])$/, "/");
  const resolve = (path: string): string =>
    /^([\\/]|[a-z]:[\\/])/i.test(path) ? path : start + path;
  function complete(text: string): string[] {
    const folder = text.slice(0, text.lastIndexOf("/") + 1);
    const wantsHidden = text.startsWith(".", folder.length);
    return listDirectory(resolve(folder) || ".")
      .filter((name) => wantsHidden || !name.startsWith("."))
      .map((name) => folder + name);
  }
  const path = await input({ ...options, complete, validate: (text) => validate?.(resolve(text)) });
  return path === undefined ? path : resolve(path);
}
