/** One contestant of the `logger` suite, in a process whose stdout is a pipe. It says its time on stderr. */

import { createLogger } from "../src/log/mod.ts";
import { type LogRecord, makeRecords } from "./records.ts";

const [way, count] = Deno.args;
const records = makeRecords(Number(count));
const [log, other] = ["shop", "bank"].map((name) => createLogger({ name, color: 3 }));

/** The console at its best: one ready string, with no time, no level and no styles. */
function print({ message, module, status, elapsed }: LogRecord): void {
  console.log(`${message} module=${module} status=${status} elapsed=${elapsed}`);
}

function logTo(logger: typeof log, { message, module, status, elapsed }: LogRecord): void {
  logger!.info(message, { module, status, elapsed });
}

const WAYS: Readonly<Record<string, (record: LogRecord, index: number) => void>> = {
  console: print,
  mixed: (record, index) => index % 2 === 0 ? logTo(log, record) : print(record),
  loggers: (record, index) => logTo(index % 2 === 0 ? log : other, record),
};

records.forEach(WAYS[way!]!);
const start = performance.now();
records.forEach(WAYS[way!]!);
log!.flush();
console.error(`${performance.now() - start}`);
