import assert from "node:assert/strict";
import { runSync } from "../support/child.ts";
import { until } from "../support/deadline.ts";

/** A tmux server of its own. `see` waits until its pane shows a pattern. */
export function tmuxIn(folder, runtime) {
  const server = ["-u", "-f", "/dev/null", "-S", `${folder}/tmux`];
  const tmux = (...args) => runSync("tmux", [...server, ...args], { cwd: folder }).stdout;
  const see = (pattern, from = "0") =>
    until(
      () => pattern.exec(tmux("capture-pane", "-p", "-S", from)),
      () => `${pattern} from ${runtime}, in\n${tmux("capture-pane", "-p", "-S", "-")}`,
    );
  return { tmux, see };
}

/** An interactive bash in a tmux server of its own, with the methods of `Shell`. */
export function bashInTmux(folder, name) {
  const home = Deno.makeTempDirSync();
  const { tmux, see } = tmuxIn(home, name);
  const bash = ["env", "PS1=$ ", "HISTFILE=", "NO_COLOR=", "bash", "--norc", "--noprofile"];
  tmux("new-session", "-d", "-x", "70", "-y", "20", "-c", folder, ...bash);
  const shell = {
    see: (pattern) =>
      see({ exec: (text) => pattern.exec(text.trimEnd()), toString: () => pattern.source }, "-"),
    type: (keys) => void tmux("send-keys", "-l", keys),
    /** Runs a command on a clear screen. */
    async run(command) {
      shell.type("printf '\\033[H\\033[2J\\033[3J'\n");
      await shell.see(/^\$$/);
      shell.type(`printf '\\033[H\\033[2J\\033[3Jstart\\n'; ${command}\n`);
      await shell.see(/^start/);
    },
    modes: () =>
      tmux("display", "-p", "#{cursor_flag} #{scroll_region_upper} #{scroll_region_lower}"),
    [Symbol.dispose]() {
      tmux("kill-server");
      Deno.removeSync(home, { recursive: true });
    },
  };
  return shell;
}

/** Drives `asking.js` in every way that a program can end. */
export async function assertGivesTerminalBack(folder, runtime) {
  const { tmux, see } = tmuxIn(folder, runtime);
  async function session(way, code, interact) {
    const script =
      `before=$(stty -g); trap : INT; ${runtime} asking.js; code=$?; [ "$before" = "$(stty -g)" ] && echo "cooked $code"; sleep 60`;
    const old = tmux("display", "-p", "#{session_id}").trim();
    tmux("new-session", "-d", "-x", "40", "-y", "8", "sh", "-c", script);
    if (old) tmux("kill-session", "-t", old);
    await see(/\? Way\?/);
    tmux("send-keys", way, "Enter");
    await interact?.();
    await see(new RegExp(`cooked ${code}\n`));
    assert.equal(
      tmux("display", "-p", "#{cursor_flag}#{alternate_on}#{mouse_any_flag}"),
      "100\n",
      way,
    );
  }

  try {
    await session("select", 0, async () => {
      await see(/1 of 50/);
      tmux("send-keys", ...Array(20).fill("Down"));
      await see(/^✔ Way\? select\n\? Process[^?]*❯ choice number 20 [^?]*21 of 50[^?❯]*$/, "-");
      tmux("resize-window", "-x", "20", "-y", "24");
      await see(/❯ choice… 20 of the…/);
      tmux("send-keys", "Enter");
      await see(/^✔ Process[^❯?]*got choice number 20/);
    });
    await session("select", 0, async () => {
      await see(/1 of 50/);
      tmux("send-keys", "C-c");
      await see(/got Interrupted/);
    });
    await session(
      "select",
      143,
      async () => Deno.kill(Number((await see(/Process (\d+)/))[1]), "SIGTERM"),
    );
    await session("spin", 130, () => see(/Spinning/).then(() => tmux("send-keys", "C-c")));
    await session("abort", 0, () => see(/gave up/));
    await session("own", 0, async () => {
      await see(/reading/);
      tmux("send-keys", "more", "Enter");
      await see(/read more/);
    });
    await session("exit", 3);
    await session("crash", 1);
  } finally {
    tmux("kill-server");
  }
}
