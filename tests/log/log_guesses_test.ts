import assert from "node:assert/strict";
import { styled } from "../support/logs.ts";

const ISO = "2023-11-14T22:13:20Z", SHOWN = "2023-11-14 22:13:20.000";

/** Each line comes three times over, so that it is also read by a stencil and by its notes. */
function assertShown(cases, options) {
  const lines = (pick) => cases.map((pair) => `${pick(pair)}\n`.repeat(3)).join("");
  assert.equal(styled(lines(([input]) => input), options), lines((pair) => pair.at(-1)));
}

Deno.test("a key that is named like a time, and holds one, is the time", () => {
  for (const key of ["eventTime", "EDGE_TIMESTAMP", "date", "log-date", "timeGenerated"]) {
    assertShown([
      [`{"${key}":"soon","msg":"m"}`, `m ${key}=soon`],
      [`{"${key}":"${ISO}","msg":"m"}`, `${SHOWN} m`],
      [`{"${key}":12,"msg":"m"}`, `m ${key}=12`],
      [`{"${key}":1700000000000,"msg":"m"}`, `${SHOWN} m`],
    ]);
  }
  assertShown([
    [`{"bootTime":1600000000,"date":"${ISO}"}`, `${SHOWN} bootTime=1600000000`],
    [`{"date":"${ISO}","time":"t"}`, `t date=${ISO}`],
    [`{"msg":"m","user":{"date":"${ISO}"}}`, `m user.date=${ISO}`],
  ]);
});

Deno.test("a duration is no time, whatever the unit of times", () => {
  for (const timeUnit of [undefined, "ms"]) {
    assertShown([
      ['{"msg":"m","responseTime":12,"db_time":12}', "m responseTime=12 db_time=12"],
      ['{"msg":"m","responseTime":1500000000}', "m responseTime=1500000000"],
      ['{"msg":"m","timeout":"5000000000"}', 'm timeout="5000000000"'],
    ], { timeUnit });
  }
});

Deno.test("a window of time goes by a guessed time", () => {
  const line = (hour) => `{"time_local":"02/Mar/2026:${hour}:14:07 +0100","n":${hour}}\n`;
  const output = styled(line(10) + line(12), { since: "2026-03-02T10:00:00Z" });
  assert.deepEqual(output.match(/n=\d+/g), ["n=12"]);
});

Deno.test("a key that is named like a level, and holds one, is the level", () => {
  assertShown([
    ['{"status":"ok","msg":"m"}', "m status=ok"],
    ['{"status":"error","msg":"m"}', "ERROR m"],
    ['{"status":"success","msg":"m"}', "m status=success"],
    ['{"status":"50","msg":"m"}', 'm status="50"'],
    ['{"status":503,"battery_level":20,"msg":"m"}', "m status=503 battery_level=20"],
    ['{"job_status":"error","msg":"m"}', "m job_status=error"],
    ['{"meta":{"Severity":"warn","a":1},"msg":"m"}', "WARN  m meta.a=1"],
    ['{"a":{"b":{"level":"warn"}},"msg":"m"}', "m a.b.level=warn"],
    ['{"status":"info","app_level":"error","msg":"m"}', "ERROR m status=info"],
    ['{"level":"info","status":"error","msg":"m"}', "INFO  m status=error"],
    ["status=error msg=m", "ERROR m"],
  ]);
});

Deno.test("a guess does not make a record of the data in a plain line", () => {
  assertShown([
    ['upstream replied {"status":"error","message":"no"}'],
    ['{"status":"error","message":"no"}', "ERROR no"],
    ['web-1 | {"status":"error","message":"no"}', "web-1 | ERROR no"],
    ["upstream replied status=error msg=no"],
    ['ERROR upstream replied:\n{\n  "status": "info",\n  "message": "no"\n}'],
  ]);
});

Deno.test("the user's keys and an envelope's time are not guessed over", () => {
  assertShown([[`{"date":"${ISO}","status":"warn"}`, `date=${ISO} status=warn`]], {
    timeKey: "at",
    levelKey: "sev",
  });
  const log = '{"msg":"m","status":"warn","due_date":"2030-01-01T00:00:00Z"}';
  assert.match(
    styled(JSON.stringify({ log, stream: "stdout", time: ISO })),
    /^2023-.* WARN {2}m .*due_date=2030/,
  );
});
