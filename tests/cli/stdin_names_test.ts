import assert from "node:assert/strict";
import { tinct } from "../support/cli.ts";

Deno.test("standard input is read by any of its names, with no permission", async () => {
  const cases = [
    [["log", "/dev/stdin"], "a\nb\n"],
    [["log", "--tail=1", "/dev/fd/0"], "b\n"],
    [["log", "--follow", "/dev/stdin"], "a\nb\n"],
    [["strip", "/proc/self/fd/0"], "a\nb\n"],
  ];
  for (const [args, stdout] of cases) {
    assert.deepEqual(await tinct(args, "a\nb\n", {}, []), { code: 0, stdout, stderr: "" });
  }
});
