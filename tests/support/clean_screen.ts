/**
 * What the screen must show after tasks have been interrupted, typed under or printed over. Each check
 * is given a shell, and a function that starts `fixtures/terminal/endings.js` in it.
 */

import { sleep } from "./descriptors.ts";

const LABELS = ["build the site", "deploy the worker", "migrate the database"];
const rowsOf = (mark, count) => LABELS.slice(0, count).map((label) => `${mark}${label}\n`).join("");
/** Gives the program's process id, once its rows are back below the line that tells it. */
const ready = async (shell) => Number((await shell.see(/^ready (\d+)\n.*build the site$/m))[1]);

/** The rows are whole, and the shell goes on below them. */
async function assertEnds(shell, before, code) {
  await shell.see(RegExp(`${before}\\$$`));
  shell.type("echo $?\n");
  await shell.see(RegExp(`${before}\\$ echo \\$\\?\n${code}\n\\$$`));
}

function signalled(way, count) {
  const rows = `\nready \\d+\n${rowsOf(way === "document" ? "" : ". ", count)}`;
  return async (shell, start) => {
    await start(`${way} ${count}`);
    if (way === "afterPrompt") await shell.see(/Name\?/).then(() => shell.type("Ada\r"));
    await ready(shell);
    await shell.see(RegExp(`${rows.trimEnd()}$`));
    shell.type("\x03");
    await assertEnds(shell, `${rows}\\^C\n`, 130);
    if (way === "afterPrompt") return;

    await start(`${way} ${count}`);
    const pid = await ready(shell);
    await shell.see(RegExp(`${rows.trimEnd()}$`));
    Deno.kill(pid, "SIGTERM");
    await assertEnds(shell, `${rows}Terminated.*\n`, 143);
  };
}

function typedUnder(way, count, linesBefore) {
  return async (shell, start) => {
    await start(`${way} ${count}`, `seq ${linesBefore}; `);
    const pid = await ready(shell);
    for (const keys of ["\r", "\r\r\r", "# a note", "\r"]) {
      shell.type(keys);
      await sleep(100);
      await shell.see(RegExp(`ready \\d+\n${rowsOf(". ", count).trimEnd()}$`));
    }
    Deno.kill(pid, "SIGUSR2");
    const before = Array.from({ length: linesBefore }, (_, i) => `${i + 1}\n`).join("");
    await shell.see(RegExp(`^start\n${before}ready \\d+\n${rowsOf("✔ ", count)}\\$`));
  };
}

/** A line that is printed while the program goes on may have the rest of a row beside it. */
function printedBy(args, count, rest = "") {
  const lines = ["one", "two", "three", "four"].map((word) => `${word}${rest}\n`).join("");
  return async (shell, start) => {
    await start(args.replace(/^\w+/, `$& ${count}`));
    await shell.see(RegExp(`^start\n${lines}${rowsOf("✔ ", count)}\\$$`));
  };
}

export const CLEAN_SCREEN = {
  "Ctrl-C and SIGTERM under three tasks": signalled("wait", 3),
  "Ctrl-C and SIGTERM under one task": signalled("wait", 1),
  "Ctrl-C and SIGTERM under a live document": signalled("document", 3),
  "Ctrl-C and SIGTERM during blocking work": signalled("block", 3),
  "Ctrl-C and SIGTERM during blocking work that follows a wait": signalled("blockLater", 3),
  "Ctrl-C under tasks that follow a prompt": signalled("afterPrompt", 3),

  async "an uncaught error"(shell, start) {
    await start("crash");
    await assertEnds(shell, `^start\n${rowsOf(". ", 3)}[^]*[Ee]rror: broken\n[^]*`, 1);
  },

  "keys under one task": typedUnder("wait", 1, 1),
  "keys under three tasks at the foot of the screen": typedUnder("wait", 3, 40),
  "keys under tasks that wait for a child with pipes": typedUnder("pipedChild", 3, 1),

  async "keys under tasks are kept for the next prompt"(shell, start) {
    await start("typeAhead");
    const pid = await ready(shell);
    shell.type("Ada\r");
    await sleep(100);
    Deno.kill(pid, "SIGUSR2");
    await shell.see(RegExp(`^start\nready \\d+\n✔ Name\\? Ada\ngot Ada\n${rowsOf("✔ ", 3)}\\$$`));
  },

  async "Ctrl-Z and fg under one task"(shell, start) {
    await start("wait 1");
    const pid = await ready(shell);
    shell.type("\x1a");
    await shell.see(/Stopped[^]*\n\$$/);
    shell.type("sleep 0.5; echo kept; fg\n");
    await shell.see(/\nkept\n(.*\n)*. build the site$/);
    await sleep(200);
    Deno.kill(pid, "SIGUSR2");
    await shell.see(/\n\$ sleep.*\nkept\n(.*\n)*✔ build the site\n\$$/);
  },

  "the output of a column": printedBy("column", 3),
  "the output of a child": printedBy("child", 3, ".*"),
  "the output of a child that started first": printedBy("earlierChild", 1, ".*"),
  "the output of a child that is waited for": printedBy("syncChild", 3),
  "the output of Deno.Command": printedBy("command", 3, ".*"),
  "the output of Deno.Command that is waited for": printedBy("syncCommand", 3),
  "the output of node:fs": printedBy("descriptor", 3, ".*"),
  "the output of the next program in a pipeline": printedBy("pipe | cat", 3, ".*"),
};

/** Whether a check starts a child, for which Deno needs permission. */
export const startsChild = (name) => /child|Command/.test(name);
