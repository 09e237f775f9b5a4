// The scaffolder and the reporter, as their users meet them: in a real terminal, and in a pipe.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { ROOT, runDeno } from "../support/child.ts";
import { tmuxIn } from "./tmux.ts";

async function inTmux(example, args, interact) {
  const folder = Deno.makeTempDirSync(), { tmux, see } = tmuxIn(folder, example);
  const script =
    'before=$(stty -g); trap : INT; "$@"; code=$?; [ "$before" = "$(stty -g)" ] && echo "cooked $code"; sleep 60';
  const run = [
    Deno.execPath(),
    "run",
    "-q",
    fileURLToPath(new URL(`examples/${example}.ts`, ROOT)),
  ];
  try {
    tmux("new-session", "-d", "-x", "70", "-y", "40", "sh", "-c", script, "sh", ...run, ...args);
    await interact({ tmux, see, keys: (...names) => tmux("send-keys", ...names) });
    assert.equal(tmux("display", "-p", "#{cursor_flag}"), "1\n");
  } finally {
    tmux("kill-server");
    Deno.removeSync(folder, { recursive: true });
  }
}

Deno.test("the scaffolder goes from questions to a summary, through a resize", () =>
  inTmux("scaffolder", ["-v", "create"], async ({ tmux, see, keys }) => {
    await see(/Project name\?/);
    keys("Shop", "Enter");
    await see(/use small letters/);
    keys("C-u", "shop", "Enter");
    await see(/Desktop +not ready/);
    keys("End", "Enter");
    await see(/◼ Linter/);
    tmux("resize-window", "-x", "44", "-y", "40");
    keys("Down", "Space", "Enter");
    await see(/Install packages\?/);
    keys("yes", "Enter");
    await see(/@std\/http +━+╸?─+ +\d+%/);
    const [screen] = await see(/^[^]*cooked 0\n/, "-");
    assert.match(
      screen,
      /^✔ Project name\? shop\n✔ Template\? Server\n✔ Tools\? Linter, Tests\n✔ Install packages\? yes\n✔ Writing files\n(✔ @std\/\w+\n){3}\nshop\n├── src\n[^?]*╭─ Next steps ─+╮\n│ cd shop/,
    );
  }));

Deno.test("Ctrl-C ends the scaffolder quietly with 130, in a question or under its bars", async () => {
  for (
    const [args, sign] of [[[], /Project name\?/], [["a", "-y", "-t", "server"], /@std\/http +━/]]
  ) {
    await inTmux("scaffolder", ["create", ...args], async ({ see, keys }) => {
      await see(sign);
      keys("C-c");
      assert.doesNotMatch((await see(/^[^]*cooked 130/))[0], /error|Interrupted/i);
    });
  }
});

Deno.test("in a pipe the scaffolder reads lines, and keeps stdout for its result", async () => {
  const run = (stdin) => runDeno(["run", "-q", "examples/scaffolder.ts", "create"], {}, stdin);
  const { code, stdout } = await run("shop\n2\nall\nno\n");
  assert.equal(code, 0);
  assert.match(stdout, /^\n╭─ Next steps[^\x1b?]*╯\n$/);
  const wrong = await run("shop\nDesktop\n");
  assert.equal(wrong.code, 123);
  assert.match(wrong.stderr, /\nscaffold: .*"Template\?".*"Desktop" cannot be chosen\n$/);
});

Deno.test("the reporter fits a terminal, and is plain in a pipe", async () => {
  await inTmux("reporter", [], async ({ see }) => {
    await see(/1 │ ….*if\(a!=b\).*…\n {2}│ +\^\^ add a third sign\n[^]*cooked 1\n/);
  });
  const { code, stdout } = await runDeno(["run", "-q", "examples/reporter.ts"]);
  assert.equal(code, 1);
  assert.match(stdout, /^error [^\x1b]*│ All +│ +2 │ +1 │\n╰─.*╯\n$/);
});
