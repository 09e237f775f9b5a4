/** `deno task demo [OPTION]… [FILE]…` runs `tinct log`, on a small sample if no file is named. */

import { fileURLToPath } from "node:url";
import { run } from "../src/cli/run.ts";

// `deno task` runs from the project's root, and says where it was called from.
Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");
const namesInput = Deno.args.some((word) => word === "-" || !word.startsWith("-"));
const sample = fileURLToPath(new URL("sample.log", import.meta.url));
Deno.exitCode = await run(["log", ...Deno.args, ...namesInput ? [] : [sample]]);
