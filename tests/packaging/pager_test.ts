import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { ROOT } from "../support/child.ts";
import { tmuxIn } from "./tmux.ts";

Deno.test("tinct log pages a long file in less where it may, and ends when that is left", async () => {
  const folder = Deno.makeTempDirSync(), { tmux, see } = tmuxIn(folder, "the pager");
  const lines = Array.from({ length: 200_000 }, (_, i) => `{"level":30,"msg":"entry ${i}"}\n`);
  Deno.writeTextFileSync(`${folder}/long.log`, lines.join(""));
  Deno.writeTextFileSync(`${folder}/short.log`, lines[0]);
  const main = fileURLToPath(new URL("src/cli/main.ts", ROOT));
  let variables = "";
  function start(grant, ...args) {
    const script = `unset PAGER LESS NO_COLOR; ${variables} "$@"; echo "ended $?"; sleep 60`;
    const command = [
      Deno.execPath(),
      "run",
      "-q",
      "--allow-read",
      ...grant.split(" "),
      main,
      "log",
      ...args,
    ];
    const old = tmux("display", "-p", "#{session_id}").trim();
    tmux("new-session", "-d", "-x", "60", "-y", "10", "sh", "-c", script, "sh", ...command);
    if (old) tmux("kill-session", "-t", old);
  }
  try {
    start("--allow-run=less", "long.log");
    await see(/^INFO {2}entry 0\n[^]*entry 8\n:/);
    assert.match(tmux("capture-pane", "-p", "-e"), /\x1b\[[\d;]+mINFO/);
    tmux("send-keys", "q");
    await see(/ended 0/);

    start("--allow-run=less", "short.log");
    await see(/^INFO {2}entry 0\nended 0/);
    start("--allow-run=less", "--no-pager", "--tail=50", "long.log");
    await see(/entry 199999\nended 0/);
    start("--allow-env=TERM", "--tail=50", "long.log");
    await see(/entry 199999\nended 0/);

    variables = "PAGER='less -x4,8 -+F'";
    start("--allow-run=less --allow-env=PAGER", "short.log");
    await see(/INFO {2}entry 0\n[^]*\(END\)/);
    assert.match(tmux("capture-pane", "-p", "-e"), /\x1b\[[\d;]+mINFO/);
  } finally {
    tmux("kill-server");
    Deno.removeSync(folder, { recursive: true });
  }
});
