/** Every prompt in turn. Name some to see only those, as in `prompts.ts grid`. */

import { cyan, yellow } from "@tinct/tinct";
import { confirm, fileInput, input, Interrupted, select } from "@tinct/tinct/terminal";

const zones = Intl.supportedValuesOf("timeZone");
const PROMPTS: Record<string, () => Promise<unknown>> = {
  confirm: () => confirm({ message: "Go on?", default: true }),
  input: () =>
    input({
      message: "Command?",
      history: ["git status"],
      complete: ["git commit", "git checkout", "deno test"],
      highlight: (token, index) => index === 0 ? cyan : token.startsWith("-") ? yellow : undefined,
    }),
  password: () => input({ message: "Password?", mask: "•", minLength: 4 }),
  file: () => fileInput({ message: "File?" }),
  column: () => select({ message: "Zone?", choices: zones, mouse: true }),
  line: () => select({ message: "Size?", choices: ["small", "medium", "large"], layout: "line" }),
  grid: () => select({ message: "Zone?", choices: zones, layout: "grid", mouse: true }),
};

try {
  for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(PROMPTS)) {
    await PROMPTS[name]?.();
  }
} catch (error) {
  if (!(error instanceof Interrupted)) throw error;
  Deno.exitCode = 130;
}
