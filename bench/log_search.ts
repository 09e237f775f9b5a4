/** Whole processes that look for something in a log file, and what their options cost. */

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { pinoLine, writeLog } from "./log_files.ts";
import { type Entry, median, report } from "./report.ts";

const MEGABYTES = 75;
const ROUNDS = 7;

const folder = Deno.makeTempDirSync();
const [small, large, tenfold, empty] = ["small", "large", "tenfold", "empty"].map((name) =>
  `${folder}/${name}.log`
) as [string, string, string, string];

function deno(script: string, ...args: string[]): string[] {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return [Deno.execPath(), "run", "--quiet", "--allow-all", path, ...args];
}

function tinct(...args: string[]): string[] {
  return deno("../src/cli/main.ts", "log", "--color=256", ...args);
}

/** Runs a command into a pipe that counts its lines. */
function run(command: readonly string[]): { seconds: number; lines: number; stderr: string } {
  const start = performance.now();
  const { stdout, stderr } = new Deno.Command("sh", {
    args: ["-c", '"$@" | wc -l', "sh", ...command],
    env: { HOME: folder, XDG_CONFIG_HOME: folder },
  }).outputSync();
  const seconds = (performance.now() - start) / 1000, decoder = new TextDecoder();
  return { seconds, lines: Number(decoder.decode(stdout)), stderr: decoder.decode(stderr) };
}

function isInstalled(program: string): boolean {
  const isThere =
    new Deno.Command("sh", { args: ["-c", `command -v ${program}`] }).outputSync().success;
  if (!isThere) console.log(`\n${program} is not installed, so its rows are left out`);
  return isThere;
}

interface Contestant extends Omit<Entry, "time"> {
  readonly command: readonly string[];
}

/** Every contestant has to write `lines` lines. */
function race(
  title: string,
  lines: number,
  contestants: readonly Contestant[],
  rounds = ROUNDS,
): void {
  const times = contestants.map((): number[] => []);
  for (let round = -1; round < rounds; round++) {
    contestants.forEach(({ name, command }, i) => {
      const outcome = run(command);
      assert.equal(outcome.lines, lines, `${name}: ${outcome.stderr}`);
      if (round >= 0) times[i]!.push(outcome.seconds);
    });
  }
  const entries = contestants.map(({ name, isPeer, must }, i) => ({
    name,
    isPeer,
    must,
    time: median(times[i]!) * 1e9,
  }));
  report({ title, unit: "process", entries });
}

function repeat(path: string, times: number): void {
  const bytes = Deno.readFileSync(small);
  for (let i = 0; i < times; i++) Deno.writeFileSync(path, bytes, { append: true });
}

try {
  let failures = 0;
  const lines = writeLog(small, (record, time, pick) => {
    const status = pick(100) === 0 ? (failures++, 503) : Math.min(record.status, 404);
    return pinoLine({ ...record, status }, time, pick).replace('"statusCode"', '"status"');
  }, MEGABYTES * 1e6);
  repeat(large, 4);
  Deno.writeTextFileSync(empty, "");

  const where = { name: "tinct", command: tinct("--where", "status>=500", small) };
  if (isInstalled("jq")) {
    race(`\`--where\`, 1% of ${MEGABYTES} MB matching`, failures, [
      { ...where, must: 10 },
      { name: "jq", isPeer: true, command: ["jq", "-cC", "select(.status >= 500)", small] },
    ]);
  }
  if (isInstalled("lnav")) {
    race("`--grep` for the same", failures, [
      { name: "tinct", command: tinct("--grep", '"status":503', small) },
      {
        name: "lnav",
        isPeer: true,
        command: ["lnav", "-nN", "-c", ':filter-in "status":503', small],
      },
    ], 3);
  }
  const plain = { name: "itself without", isPeer: true, command: tinct(small) };
  for (
    const [title, ...args] of [
      ["`--template`", "--template", "{time} {level:5} <bold>{req.method:>6}</> {message} {...}"],
      ["`--highlight` of a word on a fifth of the lines", "--highlight", "timeout"],
      ["`--highlight` of a word on every line", "--highlight", "orders"],
    ]
  ) race(title!, lines, [{ name: "tinct", must: 0.6, command: tinct(...args, small) }, plain]);
  race(`Threads on ${4 * MEGABYTES} MB`, 4 * lines, [
    { name: "tinct", command: tinct(large) },
    { name: "itself with `--jobs 1`", isPeer: true, command: tinct("--jobs", "1", large) },
  ]);
  race("No input", 0, [
    { name: "tinct", must: 0.4, command: tinct(empty) },
    { name: "an empty script", isPeer: true, command: [Deno.execPath(), "run", "--ext=ts", empty] },
  ], 31);

  if (Deno.build.os === "linux") {
    repeat(tenfold, 10);
    const options = [
      ["--jobs", "1"],
      ["--jobs", "2"],
      ["--where", "status>=500", "--since", "2026-01-01"],
      ["--grep", "time.ut", "--exclude", "GET"],
      ["--tail", "1000"],
      ["--sort", "--with-filename", small],
      ["--raw", "--level", "warn"],
      ["--template", "{message:40:truncate}", "--highlight", "orders", "--hide", "req*"],
    ];
    const rows = options.map((args) => [
      args.filter((word) => word.startsWith("--")).map((flag) =>
        `\`${flag}${flag === "--jobs" ? ` ${args[1]}` : ""}\``
      ).join(" "),
      ...[small, tenfold].map((path) =>
        Number(run(deno("measured_command.ts", "log", ...args, path)).stderr).toFixed(0)
      ),
    ]);
    report({
      title: "Peak resident MB, by input",
      rows: [["", `${MEGABYTES} MB`, `${10 * MEGABYTES} MB`], ...rows],
    });
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
