import { describe } from "../errors/describe.ts";
import { t } from "../template/compose.ts";
import { dim } from "../template/styles.ts";
import { type Answer, ask, type PromptOptions, wrapped } from "./prompt.ts";

/** Options for {@linkcode confirm}. */
export interface ConfirmOptions extends PromptOptions {
  /** What Enter means. With none, only Y or N will do. */
  readonly default?: boolean | undefined;
}

/** Asks for a yes or a no. */
export async function confirm(options: ConfirmOptions): Promise<boolean> {
  const hint = options.default === undefined ? "(y/n)" : options.default ? "(Y/n)" : "(y/N)";
  function read(word: string): Answer<boolean> | undefined {
    const value = word === ""
      ? options.default
      : /^y(es)?$/i.test(word) || (/^no?$/i.test(word) ? false : undefined);
    return value === undefined ? undefined : { value, shown: value ? "yes" : "no" };
  }
  return await ask({
    lineHint: ` ${hint}`,
    view: (question, size) => ({ lines: wrapped(t`${question} ${dim(hint)}`, size, size.rows) }),
    handle: (event) =>
      event.type === "key" ? read(event.key === "enter" ? "" : event.key) : undefined,
    fromLine: (line) => read(line.trim()) ?? `expected yes or no, got ${describe(line)}`,
  }, options);
}
