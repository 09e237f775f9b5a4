/**
 * A plugin for `deno lint`. It flags styled text that is turned into a string on its way into tinct,
 * where its escapes would be shown and not obeyed, and fixes it to the tagged form.
 *
 * Switch it on in `deno.json`, with `"lint": { "plugins": ["jsr:@tinct/tinct/lint"] }`.
 *
 * @module
 */

import { createRule } from "./rule.ts";

/** A lint plugin, as Deno takes it. */
export interface LintPlugin {
  /** What its rules' names start with. */
  readonly name: string;
  /** Its rules, by name. */
  readonly rules: Record<string, { create(context: never): object }>;
}

/** The plugin `tinct`, with the rule `no-stringified-text`. */
const plugin: LintPlugin = {
  name: "tinct",
  rules: { "no-stringified-text": { create: createRule } },
};

export default plugin;
