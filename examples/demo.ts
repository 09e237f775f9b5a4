/** `deno task demo [OPTION]… [FILE]…` runs `tinct log`, on a small sample if no file is named. */

import { fileURLToPath } from "node:url";
import { tinct } from "../src/cli/tinct.ts";
import { evaluate } from "../src/command/mod.ts";

// `deno task` runs from the project's root, and says where it was called from.
Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");
const namesInput = Deno.args.some((word) => word === "-" || !word.startsWith("-"));
const sample = fileURLToPath(new URL("sample.log", import.meta.url));
const args = ["log", ...Deno.args, ...namesInput ? [] : [sample]];
Deno.exitCode = (await evaluate(tinct, { args })).code;
