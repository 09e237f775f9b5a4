/** Whole processes that style 75 MB of logs from stdin, in colour, into a pipe. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { pinoLine, plainLine, writeLog } from "./log_files.ts";
import { median, printTable, verdict } from "./race.ts";

const MEGABYTES = 75;
const ROUNDS = 5;

interface Input {
  readonly path: string;
  readonly lines: number;
}

function script(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

/** Runs Deno from a file into a pipe, and then checks that every line came out, in colour. */
function run(args: string[], input: Input): { seconds: number; stderr: string } {
  const command = new Deno.Command("sh", {
    args: [
      "-c",
      '"$@" < "$0" | cat > "$0.out"',
      input.path,
      Deno.execPath(),
      "run",
      "--quiet",
      "--allow-all",
      ...args,
    ],
    env: { NO_COLOR: "", FORCE_COLOR: "1" },
  });
  const start = performance.now();
  const stderr = new TextDecoder().decode(command.outputSync().stderr);
  const seconds = (performance.now() - start) / 1000;

  const output = readFileSync(`${input.path}.out`);
  Deno.removeSync(`${input.path}.out`);
  let lines = 0;
  for (let at = 0; (at = output.indexOf(0x0a, at) + 1) > 0;) lines++;
  assert.ok(output.includes(0x1b) && lines >= input.lines, `${args}: ${stderr}`);
  return { seconds, stderr };
}

const folder = Deno.makeTempDirSync();
function prepare(name: string, format: typeof pinoLine): Input {
  const path = `${folder}/${name}.log`;
  return { path, lines: writeLog(path, format, MEGABYTES * 1e6) };
}

try {
  const [json, plain] = [prepare("json", pinoLine), prepare("plain", plainLine)];
  const tinct = (
    backend: string,
  ): string[] => [script("../src/cli/main.ts"), "log", "--backend", backend];
  const entries = ([
    ["tinct log, JSON, WASM", tinct("wasm"), json],
    ["tinct log, JSON, TypeScript", tinct("ts"), json],
    ["pino-pretty, JSON", ["pino-pretty", "--colorize"], json],
    ["tinct log, plain, WASM", tinct("wasm"), plain],
    ["tinct log, plain, TypeScript", tinct("ts"), plain],
  ] as const).map(([name, args, input]) => ({ name, args, input, times: [] as number[] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { args, input, times } of entries) times.push(run([...args], input).seconds);
  }
  const seconds = entries.map(({ times }) => median(times));
  printTable(`Styling ${MEGABYTES} MB of logs`, [
    ["", "s", "MB/s", "ratio", "to", "must"],
    ...entries.map(({ name, input }, i) => {
      const ratio = seconds[input === json ? 2 : i - 3]! / seconds[i]!;
      const cells = [
        seconds[i]!.toFixed(2),
        (MEGABYTES / seconds[i]!).toFixed(0),
        ratio.toFixed(2),
      ];
      const must = name.endsWith("WASM") ? (input === json ? 15 : 0.4) : undefined;
      return [
        name,
        ...cells,
        input === json ? "pino-pretty" : "its own JSON",
        verdict(ratio, must),
      ];
    }),
  ]);

  if (Deno.build.os === "linux") {
    const tenfold = { path: `${folder}/tenfold.log`, lines: json.lines * 10 };
    const bytes = Deno.readFileSync(json.path);
    for (let i = 0; i < 10; i++) Deno.writeFileSync(tenfold.path, bytes, { append: true });
    const peaks = [];
    for (const input of [json, tenfold]) {
      peaks.push(Number((run([script("startup/measured_command.ts"), "log"], input)).stderr));
    }
    printTable("Peak resident MB", [
      ["", `${MEGABYTES} MB in`, `${MEGABYTES * 10} MB in`],
      ["tinct log", ...peaks.map((kilobytes) => (kilobytes / 1000).toFixed(0))],
    ]);
  }
} finally {
  Deno.removeSync(folder, { recursive: true });
}
