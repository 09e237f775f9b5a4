import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { LogConverter } from "../../src/log/log_converter.ts";
import * as pipeline from "../../src/log/pipeline.ts";
import { MAX_HELD_BYTES } from "../../src/log/memory/codes.ts";
import { LogStream } from "../../src/log/mod.ts";
import { check } from "../support/generators.ts";
import { styled } from "../support/logs.ts";
import { sgr } from "../support/sinks.ts";

const WHEN = "2026-03-02 09:14:07,123";
const isKept = (text) => styled(`${text}\n`, { level: "warn" }) !== "";

Deno.test("a level is found after any mix of times, zones, hosts, names and prefixes", () => {
  const layouts = [
    `${WHEN} shop.db # x`,
    `${WHEN} shop # x`,
    `${WHEN} UTC # x`,
    `${WHEN} +0100 web1 main shop # x`,
    `${WHEN} - shop - MainThread - # - x`,
    "3/2/2026 9:14:07 AM # x",
    `[pod/web/app] ${WHEN} # x`,
    `2026-03-02T09:14:07.123456789Z stdout F # x`,
    "web-1  | [#] x",
    "[09:14:07 #] x",
    "[09:14:07] [main/#]: x",
    "Mar  2 09:14:07 host app[1]: # x",
    "- 1117838570 2005.06.03 R02-M1-N0-C:J12-U11 2005-06-03-15.42.50.675872 R02-M1 RAS KERNEL # x",
    "081109 203615 148 # dfs.DataNode: x",
    " # x",
  ];
  for (const layout of layouts) {
    assert.equal(isKept(layout.replace("#", "INFO")), false, layout);
    assert.equal(styled(layout.replace("#", "WARN"), { level: "error" }), "", layout);
    assert.equal(isKept(layout.replace("#", "ERROR")), true, layout);
  }
});

Deno.test("the short and unusual names of levels are known where a level stands", () => {
  const words = { dbug: false, trce: false, fail: true, crit: true, DEBU: false, ERRO: true };
  for (
    const [word, isSevere] of Object.entries({
      ...words,
      VRB: false,
      FINE: false,
      SUCCESS: false,
      LOG: false,
    })
  ) {
    for (const line of [`${word}: x`, `${WHEN} ${word} x`]) {
      assert.equal(isKept(line), isSevere, line);
      assert.equal(styled(line, { level: "61" }), "", line);
    }
  }
});

Deno.test("a word that only looks like a low level hides nothing", () => {
  const lines = [
    `${WHEN} - trace - ERROR - no`,
    `${WHEN} [trace: ab12] ERROR no`,
    `${WHEN} [DEBUG] ERROR no`,
    "E0302 09:14:09.123000 42 main.go:12] INFO request failed",
    "I0302 09:14:09.123000 42 main.go:12] ERROR request failed",
    "<30>Mar  2 09:14:07 host app[1]: error: disk full",
    "2026/03/02 09:14:07 http: panic serving 192.0.2.1",
    `${WHEN} Missing DEBUG variable`,
    `${WHEN} cannot open DEBUG file`,
    `${WHEN} Debug session crashed`,
    `${WHEN} [config] cannot be read`,
    `${WHEN} [System] disk failure`,
    `${WHEN} log rotation failed`,
    "/var/log/INFO: no such file",
    "connection reset: INFO command",
    "Trace: no\n    at main (/app/a.js:1:1)",
  ];
  for (const line of lines) assert.equal(styled(line, { level: "warn" }), `${line}\n`);
});

Deno.test("a severe word in the message of a low level shows nothing", () => {
  for (
    const message of [
      "no error found",
      "retried after ERROR 5",
      "- ERROR count is 0",
      "Error count: 0",
    ]
  ) {
    assert.equal(isKept(`${WHEN} INFO ${message}`), false, message);
  }
});

const LEVELS = ["DEBUG", "INFO", "WARN", "ERROR", "FATAL"];
const HEADS = [
  (level) => `${WHEN} ${level} [main] shop.Db - text`,
  (level) => `[${WHEN}] production.${level}: text`,
  (level) => `Mar 02, 2026 9:14:07 AM Main main\n${level}: text`,
  (level) => `${level[0]}0302 09:14:09.123000 42 main.go:12] text`,
  (level) => sgr(`<2>${WHEN}<0> <32>${level}<0> text`),
];
const TAILS = [
  "",
  "\njava.io.IOException: slow\n\tat a.B.c(B.java:1)\nCaused by: a.Error\n\t... 2 more",
  "\n      the second line, with info: in it\n\n  debug: true\n}",
];
const CRASHES = [
  "panic: no\n\ngoroutine 1 [running]:\nmain.main()\n\t/app/main.go:5 +0x1d\nexit status 2",
  "/app/a.js:1\ndebug: throw e;\n^\n\nError: no\n    at f {\n  info: 'x'\n}\n\nNode.js v22.1.0",
  'Exception in thread "main" java.lang.Error: no\n\tat Main.main(Main.java:3)',
  "thread 'main' panicked at src/main.rs:2:5:\nno\nnote: run with `RUST_BACKTRACE=1`",
  "Segmentation fault",
];
const TRACEBACK = '\nTraceback (most recent call last):\n  File "a.py", line 1\nValueError: no';

Deno.test("at any level, exactly the entries at or above it are shown, and whole", async () => {
  const rank = fc.nat(LEVELS.length - 1), head = fc.constantFrom(...HEADS);
  const entry = fc.oneof(
    fc.tuple(rank, head, fc.constantFrom(...TAILS)).map(([rank, head, tail]) => (
      { rank, text: head(LEVELS[rank]) + tail }
    )),
    fc.tuple(rank, fc.nat(2), fc.constantFrom("", "\n    at f")).map(([rank, indent, after]) => (
      { rank, text: JSON.stringify({ level: LEVELS[rank], msg: "m" }, null, indent), after }
    )),
    fc.tuple(fc.nat(2), head).map(([rank, head]) => (
      { rank: Infinity, text: head(LEVELS[rank]) + TRACEBACK }
    )),
    fc.tuple(rank, fc.constantFrom(...CRASHES)).map(([rank, crash]) => (
      { rank, text: HEADS[0](LEVELS[rank]), after: `\n${crash}` }
    )),
  );
  const wrappers = fc.constantFrom("", "web-1  | ", "2026-03-02T09:14:07.123456789Z stderr F ");
  await check(
    120,
    fc.property(fc.array(entry), rank, wrappers, (entries, least, prefix) => {
      entries = entries.filter(({ text }) => !prefix || !text.startsWith("{\n"));
      const linesOf = (texts) => texts.map((text) => `${text.replace(/^/gm, prefix)}\n`).join("");
      const wanted = entries.flatMap(({ rank, text, after }) =>
        rank >= least ? [text + (after ?? "")] : after ? [after.slice(1)] : []
      );
      assert.equal(
        styled(linesOf(entries.map(({ text, after }) => text + (after ?? ""))), {
          level: LEVELS[least],
        }),
        styled(linesOf(wanted)),
      );
    }),
  );
});

Deno.test("a hidden entry of any size stays hidden, and a crash at its end is still shown", () => {
  const entry = `INFO big\n${"\tat a.B.c(B.java:1)\n".repeat(MAX_HELD_BYTES / 8)}`;
  assert.equal(styled(`${entry}WARN next\n`, { level: "warn" }), "WARN next\n");
  assert.ok(styled(`${entry}${TRACEBACK.slice(1)}`, { level: "warn" }).endsWith(`${TRACEBACK}\n`));
});

Deno.test("a colour that a hidden line switches on reaches the next that is shown", () => {
  assert.equal(
    styled(sgr("INFO <31>a\n  b\nWARN c<0>\n"), { level: "warn", color: 1 }),
    sgr("<31>WARN c<0>\n"),
  );
});

Deno.test("each line of an entry that passes is shown as it comes", () => {
  const converter = new LogConverter(pipeline, "test", { color: 0, level: "warn" });
  const answers = ["ERROR a\n", "\tat b\n", "INFO c\n", `${TRACEBACK.slice(1, 35)}\n`, "  d\n"].map(
    (line) => {
      let output = "";
      converter.write(Buffer.from(line), (bytes) => output += Buffer.from(bytes));
      return output;
    },
  );
  assert.deepEqual(answers, [
    "ERROR a\n",
    "\tat b\n",
    "",
    `INFO c${TRACEBACK.slice(0, 35)}\n`,
    "  d\n",
  ]);
});

Deno.test("what waits for its sequel is shown when none comes", async () => {
  for (const line of ["{\n", "Mar 02, 2026 9:14:07 AM Main main\n", "ends in CR\r"]) {
    const stream = new LogStream({ color: 0, level: "warn" });
    const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
    const [{ value }] = await Promise.all([reader.read(), writer.write(Buffer.from(line))]);
    assert.equal(Buffer.from(value).toString(), line.replace("\r", "\n"));
  }
});

Deno.test("lines may end in CR alone, which among LFs is text", () => {
  const lines = '{"level":"info","msg":"a"}\nERROR b\n\n';
  for (const times of [1, 5000]) {
    assert.ok(
      styled(lines.repeat(times).replaceAll("\n", "\r")) === "INFO  a\nERROR b\n\n".repeat(times),
    );
  }
  assert.equal(styled("1%\r2%\nnext\r\n"), "1%\\x0d2%\nnext\n");
});

Deno.test("erasing within a line is dropped, and erasing the screen is spelled out", () => {
  assert.equal(
    styled(
      '\x1b[2Kweb | a \x1b[01;31m\x1b[Kb\x1b[m\x1b[K \x1b[2J\n\x1b[0KINFO c\nweb | \x1b[K{"msg":"d","level":"warn"}',
      { level: "warn" },
    ),
    "web | a b \\x1b[2J\nweb | WARN  d\n",
  );
});

Deno.test("keepColors shows a value's colours, up to the value's end", () => {
  const line = JSON.stringify({
    msg: sgr("<32>up<0> <8;31>on"),
    a: sgr("<1>x\ny\x1b[2J"),
    [sgr("<1>")]: 1,
  });
  const theme = "mono";
  assert.match(styled(line, { color: 1, theme }), /^\\x1b\[32mup/);
  assert.equal(
    styled(line, { color: 1, theme, keepColors: true }),
    sgr(
      '<32>up<0> <31>on<0> <2>"\\x1b[1m"=<0>1\n    <2>a:<0>\n    <2>│ <0><1>x<0>\n    <2>│ <0><1>y\\x1b[2J<0>\n',
    ),
  );
});

Deno.test("a line that breaks off is not read on into the next", () => {
  const passes = (line, next, options) => styled(`${line}\n${next}\n`, options).startsWith(line);
  const cases = [
    ["I0302 0", ":14:07 x", { level: "warn" }],
    ["2026-03-02 09:14:07.123 42x D ", "AB", { level: "warn" }],
    ["2026-03-02 09:14:07", "PM x", { until: "2026-03-02 12:00" }],
    ["2026-03-02 13:14:07 +0", "2 x", { since: "2026-03-02 12:00" }],
  ];
  for (const [line, next, options] of cases) {
    assert.ok(passes(line, "~~", options) && passes(line, next, options), line);
  }
  // A tab is no line's end, so this is in the evening.
  assert.equal(styled("2026-03-02 09:14:07\tPM x\n", { until: "2026-03-02 12:00" }), "");
  // A line with colours is read from a copy, in which the line before has left its bytes.
  const line = '\x1b[1m2026-03-02 09:14:07 1x F {"level":"info","msg":"a"}';
  assert.match(styled(`\x1b[1m${"A".repeat(60)}\n${line}`), / F INFO {2}a\n$/);
});
