/** Seeded log files of a given size. */

import { type LogRecord, makeRecords, seededRandom } from "./records.ts";

const RANKS = { DEBUG: 20, INFO: 30, WARN: 40, ERROR: 50 };
const METHODS = ["GET", "GET", "GET", "POST", "PUT", "DELETE"];

type Format = (record: LogRecord, time: number, pick: (count: number) => number) => string;

function uuid(pick: (count: number) => number): string {
  return "xxxxxxxx-xxxx-4xxx-axxx-xxxxxxxxxxxx".replace(/x/g, () => pick(16).toString(16));
}

/** Ten fields, one of them nested, as pino writes them. */
export const pinoLine: Format = (r, time, pick) =>
  JSON.stringify({
    level: RANKS[r.level],
    time,
    pid: 4100 + pick(4),
    hostname: `web-${pick(8)}`,
    name: r.module,
    reqId: uuid(pick),
    req: { method: METHODS[pick(6)], url: `/api/v2/orders/${pick(1e6)}` },
    statusCode: r.status,
    responseTime: r.elapsed + pick(100) / 100,
    msg: r.message,
  });

/** An application's own format, an access log or syslog. */
export const plainLine: Format = (r, time, pick) => {
  const [date, iso] = [new Date(time).toUTCString(), new Date(time).toISOString()];
  const address = `10.${pick(256)}.${pick(256)}.${pick(256)}`;
  const kind = pick(4);
  if (kind === 0) {
    return `${address} - - [${
      date.slice(5, 25).replace(" ", "/").replace(" ", "/").replace(" ", ":")
    } +0000] ` +
      `"${METHODS[pick(6)]} /api/v2/orders/${pick(1e6)} HTTP/1.1" ${r.status} ${
        pick(9000)
      } "curl/8.5.0"`;
  }
  if (kind === 1) {
    return `Jan  1 ${r.time.slice(0, 8)} web ${r.module}[${
      pick(3e4)
    }]: ${r.message} from ${address}`;
  }
  return `${iso} ${r.level} [${r.module}] ${r.message} id=${uuid(pick)} in ${r.elapsed}ms`;
};

/** Writes about `bytes` of lines, of which one in twenty is not ASCII, and gives their count. */
export function writeLog(path: string, format: Format, bytes: number): number {
  const records = makeRecords(50_000, 0.05);
  const random = seededRandom(4);
  const pick = (count: number): number => random() * count | 0;
  const lines: string[] = [];
  for (let size = 0, time = Date.UTC(2026, 0, 1); size < bytes; size += lines.at(-1)!.length) {
    lines.push(`${format(records[pick(records.length)]!, time += pick(40), pick)}\n`);
  }
  Deno.writeTextFileSync(path, lines.join(""));
  return lines.length;
}
