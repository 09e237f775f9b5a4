/** Whole processes that style 75 MB of logs from stdin, in colour, into a pipe. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { pinoLine, plainLine, writeLog } from "./log_files.ts";
import { type Entry, median, report } from "./report.ts";

const MEGABYTES = 75;
const ROUNDS = 7;

interface Input {
  readonly path: string;
  readonly lines: number;
  /** What each record's output holds exactly once. */
  readonly mark: string;
}

function script(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

interface Outcome {
  readonly seconds: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs Deno from a file into a pipe. `reader` is the shell command at the other end. */
function run(args: readonly string[], input: Input, reader: string): Outcome {
  const grants = args[0]!.startsWith("--allow") ? [] : ["--allow-all"];
  const deno = [Deno.execPath(), "run", "--quiet", ...grants, ...args];
  const command = new Deno.Command("sh", {
    args: ["-c", `"$@" < "$0" | ${reader}`, input.path, ...deno],
    env: { NO_COLOR: "", FORCE_COLOR: "1" },
  });
  const start = performance.now();
  const { stdout, stderr } = command.outputSync();
  const seconds = (performance.now() - start) / 1000;
  const decoder = new TextDecoder();
  return { seconds, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** pino-pretty now and then ends before its input does, so a run that falls short is tried again. */
function runWhole(
  args: readonly string[],
  input: Input,
  reader: string,
  isWhole: (outcome: Outcome) => boolean,
): Outcome {
  for (let tries = args[0] === "pino-pretty" ? 4 : 1;;) {
    const outcome = run(args, input, reader);
    if (isWhole(outcome)) return outcome;
    assert.ok(--tries > 0, `${args.join(" ")} lost output. ${outcome.stderr}`);
  }
}

/** Checks that every record comes out, in colour, and gives the size of the output. */
function checkedSize(args: readonly string[], input: Input): number {
  let size = 0;
  runWhole(args, input, 'cat > "$0.out"', () => {
    const output = readFileSync(`${input.path}.out`);
    let records = 0;
    for (let at = 0; (at = output.indexOf(input.mark, at) + 1) > 0;) records++;
    size = output.length;
    return output.includes(0x1b) && records === input.lines;
  });
  return size;
}

/** A timed run's output is counted and not stored, which would time the disk. */
function runCounted(args: readonly string[], input: Input, size: number): Outcome {
  return runWhole(args, input, "wc -c", ({ stdout }) => Number(stdout) === size);
}

const folder = Deno.makeTempDirSync();
function prepare(name: string, format: typeof pinoLine, mark: string): Input {
  const path = `${folder}/${name}.log`;
  return { path, mark, lines: writeLog(path, format, MEGABYTES * 1e6) };
}

try {
  const [json, plain] = [prepare("json", pinoLine, "reqId"), prepare("plain", plainLine, "\n")];
  const tinct = (
    backend: string,
  ): string[] => [script("../src/cli/main.ts"), "log", "--backend", backend];
  const entries = ([
    ["WASM", tinct("wasm"), json],
    ["TypeScript", tinct("ts"), json],
    ["pino-pretty", ["pino-pretty", "--colorize"], json],
    ["WASM", tinct("wasm"), plain],
    ["TypeScript", tinct("ts"), plain],
    ["WASM", ["--allow-read", ...tinct("wasm")], json],
  ] as const).map(([name, args, input]) => ({
    name,
    args,
    input,
    size: checkedSize(args, input),
    times: [] as number[],
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { args, input, size, times } of entries) {
      times.push(runCounted(args, input, size).seconds);
    }
  }
  const [wasm, ts, peer, plainWasm, plainTs, modest] = entries.map((
    { name, times, size },
  ): Entry => ({
    name,
    time: median(times) * 1e9 / MEGABYTES,
    bytes: size / MEGABYTES,
  })) as [Entry, Entry, Entry, Entry, Entry, Entry];
  report({
    title: `\`tinct log\` on ${MEGABYTES} MB of JSON lines`,
    unit: "MB",
    entries: [{ ...wasm, must: 20 }, ts, { ...peer, isPeer: true }],
  });
  report({
    title: "The same with only `--allow-read`",
    unit: "MB",
    entries: [modest, { ...peer, isPeer: true }],
  });
  report({
    title: `\`tinct log\` on ${MEGABYTES} MB of plain logs`,
    unit: "MB",
    entries: [{ ...plainWasm, must: 0.4 }, plainTs, {
      ...wasm,
      name: "itself on JSON",
      isPeer: true,
    }],
  });
} finally {
  Deno.removeSync(folder, { recursive: true });
}
