/** Shows that the check of the releases can fail, by breaking a copy of the checkout. */

import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import { RELEASES } from "../../tools/released/corrections.ts";
import { ROOT, runSync } from "../support/child.ts";
import { withFolder } from "../support/cli.ts";

const PARTS = ["deno.lock", "mod.ts", "src", "tools", "tests/support"];
const GIT_DIR = runSync("git", ["rev-parse", "--absolute-git-dir"], { cwd: ROOT }).stdout.trim();

/** Checks what the releases have on `./colors`, whose `stripAnsiCode` may be replaced by `strip`. */
function checking({ strip, results = [] }, code, message) {
  return withFolder((put, folder) => {
    for (const part of PARTS) cpSync(new URL(part, ROOT), `${folder}/${part}`, { recursive: true });
    const exports = { ...config.exports, "./colors": "./colors.ts" };
    put("deno.json", JSON.stringify({ ...config, exports }));
    const own = strip ? `export const stripAnsiCode = ${strip};` : "";
    put("colors.ts", `export * from "${config.exports["./colors"]}"; ${own}`);
    put(
      "tests/corrections.json",
      JSON.stringify([{ until: RELEASES[1], reason: "A test", results }]),
    );

    const args = ["task", "--quiet", "test:released", "colors_test", "compat_colors"];
    const result = runSync(Deno.execPath(), args, { cwd: folder, env: { GIT_DIR, NO_COLOR: "1" } });
    assert.match(result.stdout + result.stderr, message);
    assert.equal(result.code, code, result.stderr);
  });
}

const KEEPS_ESCAPES = "(text: string) => text";
const DIFFERENCES = [
  ["example 1 of src/compat/colors.ts", "Error"],
  ["./colors nests, clamps and fails as std does", "TypeError"],
];

Deno.test(
  "the releases pass against an entry point that has only moved",
  checking({}, 0, /[1-9]\d* programs checked, [1-9]\d* tests passed/),
);

Deno.test(
  "a result that differs fails the check",
  checking({ strip: KEEPS_ESCAPES, results: DIFFERENCES.slice(1) }, 1, /a result differs/),
);

Deno.test(
  "a result that is listed is let pass",
  checking({ strip: KEEPS_ESCAPES, results: DIFFERENCES }, 0, /2 results corrected/),
);

Deno.test(
  "a listed result does not cover another of the same test",
  checking(
    { strip: KEEPS_ESCAPES, results: [DIFFERENCES[0], [DIFFERENCES[1][0], "something else"]] },
    1,
    /a result differs/,
  ),
);

Deno.test(
  "a listed result that does not differ fails the check",
  checking({ results: DIFFERENCES }, 1, /"TypeError" in .* does not differ/),
);

Deno.test(
  "a program that no longer compiles fails the check",
  checking(
    { strip: "(text: string, _more: number) => text.replace(/\\x1b.*?m/g, '')" },
    1,
    /a program no longer compiles/,
  ),
);
