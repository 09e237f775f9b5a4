/** `deno task demo` shows what tinct is. With arguments, it is `tinct log`. */

import { fileURLToPath } from "node:url";
import { bold, createWriter, cyan, dim, green, red, slot, t, yellow } from "../mod.ts";
import { tinct } from "../src/cli/tinct.ts";
import { evaluate } from "../src/command/mod.ts";

function showTemplate(): void {
  using out = createWriter();
  const level = slot("level", { width: 5, styles: { INFO: green, WARN: yellow, ERROR: red.bold } });
  const emit = out.bind(t`${level} ${cyan(slot("name", { width: 5 }))} ${slot("message")}\n`);

  out.write(t`${bold("A typed template, through the Writer")} ${dim("examples/demo.ts")}\n`);
  emit({ level: "INFO", name: "http", message: "listening on :8080" });
  emit({ level: "WARN", name: "db", message: "slow query, 812 ms" });
  emit({ level: "ERROR", name: "auth", message: "a value's \x1b[2J is shown, and never obeyed" });
  out.write(
    t`\n${bold("Another program's log, through tinct log")} ${dim("examples/sample.log")}\n`,
  );
}

// `deno task` runs from the project's root, and says where it was called from.
Deno.chdir(Deno.env.get("INIT_CWD") ?? ".");
if (Deno.args.length === 0) showTemplate();
const namesInput = Deno.args.some((word) => word === "-" || !word.startsWith("-"));
const sample = fileURLToPath(new URL("sample.log", import.meta.url));
const args = ["log", ...Deno.args, ...namesInput ? [] : [sample]];
Deno.exitCode = (await evaluate(tinct, { args })).code;
