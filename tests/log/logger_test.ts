import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { configureSync, getLogger, resetSync } from "@logtape/logtape";
import pino from "pino";
import { bold, link, markup, red, t } from "../../mod.ts";
import { createLogger, logTapeFormatter, logTapeSink, pinoDestination } from "../../src/log/mod.ts";
import { ROOT, runProgram } from "../support/child.ts";
import { styled } from "../support/logs.ts";
import { BACKENDS, MemorySink, sgr } from "../support/sinks.ts";

const TIME = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{3} /gm;

function logged(options, use) {
  const sink = new MemorySink();
  {
    using log = createLogger({ sink, color: 0, utc: true, ...options });
    use(log);
  }
  return sink.text;
}

function shown(use, options = {}) {
  return logged({ hide: ["time"], ...options }, use);
}

function parsed(use) {
  return logged({ format: "json" }, use).trimEnd().split("\n").map((line) => {
    const { time, ...record } = JSON.parse(line);
    assert.ok(Math.abs(time - Date.now()) < 60_000);
    return record;
  });
}

function failure(message, options) {
  return Object.assign(new TypeError(message, options), {
    stack: `TypeError: ${message}\n    at f`,
  });
}

Deno.test("createLogger() writes the levels from its own up", () => {
  const all = (log) =>
    ["trace", "debug", "info", "warn", "error", "fatal"].forEach((level) => log[level]("x"));
  assert.equal(shown(all), "INFO  x\nWARN  x\nERROR x\nFATAL x\n");
  assert.equal(shown(all, { level: "silent" }), "");
  assert.equal(
    shown((log) =>
      log.debug("x", {
        get costly() {
          return assert.fail("read");
        },
      })
    ),
    "",
  );
  assert.throws(() => createLogger({ level: "loud" }), /level to be .* got "loud"/);
});

Deno.test("a child adds its fields and name, and follows its parent's level unless it has one", () => {
  const output = shown((log) => {
    const [follower, loner] = [
      log.child({ b: 2 }, { name: "db" }),
      log.child({}, { level: "warn" }),
    ];
    log.level = "debug";
    follower.debug("x", { c: 3 });
    loner.info("no");
    const { warn } = follower.child({});
    follower.level = "error";
    warn("no");
    assert.deepEqual([log.level, log.isEnabled("debug"), follower.isEnabled("warn")], [
      "debug",
      true,
      false,
    ]);
  }, { name: "app", fields: { a: 1 } });
  assert.equal(output, "DEBUG app.db: x a=1 b=2 c=3\n");
});

Deno.test("a template is a styled message, and in JSON its values are fields", () => {
  const paid = markup("order <bold>{id:number}</> paid");
  const use = (log) => log.info(paid, { id: 7, by: "card" });
  for (const backend of BACKENDS) {
    assert.equal(
      shown(use, { color: 1, theme: "mono", backend }),
      sgr("INFO  order <1>7<0> paid <2>by=<0>card\n"),
    );
  }
  assert.deepEqual(parsed(use), [{ level: "info", msg: "order 7 paid", id: 7, by: "card" }]);
  assert.throws(() => shown((log) => log.info(paid, {})), /slot "id"/);
  const text = link("https://a.test/").red("a\nb");
  assert.equal(
    shown((log) => log.info(text), { color: 1, theme: "mono" }),
    sgr(`INFO  ${text.toString({ level: 1 }).replace("\n", "\n    <2>│ <0>")}\n`),
  );
});

Deno.test("strings stay text, and fields cannot pass for the record's own", () => {
  const use = (log) =>
    log.info("a\x1b[2J\x9b", { level: "fatal", MSG: 1, name: "n", "k\x1b": red("\x1b") });
  assert.equal(
    shown(use),
    'INFO  a\\x1b[2J\\x9b fields.level=fatal fields.MSG=1 name=n "k\\x1b"="\\\\x1b"\n',
  );
  assert.doesNotMatch(logged({ format: "json" }, use), /[\x1b\x9b]/);
  assert.equal(parsed(use)[0].msg, "a\x1b[2J\x9b");
});

Deno.test("an error is shown with its stack, its cause and its own fields", () => {
  const error = Object.assign(failure("outer", { cause: failure("inner") }), { code: 7 });
  const expected = "error.code=7\n" +
    "    error.stack:\n    │ TypeError: outer\n    │     at f\n    error.cause.stack:\n    │ TypeError: inner\n    │     at f\n";
  assert.equal(shown((log) => log.error(error)), `ERROR outer ${expected}`);
  assert.equal(shown((log) => log.error("failed", error)), `ERROR failed ${expected}`);
  assert.equal(
    parsed((log) => log.error(new AggregateError([error], "all")))[0].error.errors[0].code,
    7,
  );
});

Deno.test("nothing is lost from an error or a value that stands in for the fields", () => {
  const [suppressed, both, own] = parsed((log) => {
    log.error(new SuppressedError(failure("later"), failure("first")));
    log.error(failure("x"), { error: "E42", headers: new Headers({ a: "1" }) });
    log.info("x", { secret: 1, toJSON: () => ({ id: 7 }) });
  });
  assert.deepEqual([suppressed.error.error.message, suppressed.error.suppressed.message], [
    "later",
    "first",
  ]);
  assert.deepEqual([both.error, both.err.message, both.headers], ["E42", "x", [["a", "1"]]]);
  assert.deepEqual(own, { level: "info", msg: "x", value: { id: 7 } });
});

Deno.test("the fields may come before the message, as they do in pino", () => {
  const [fields, error] = parsed((log) => {
    log.info({ a: 1 }, "ready");
    log.error(failure("x"), "failed");
  });
  assert.deepEqual(fields, { level: "info", msg: "ready", a: 1 });
  assert.deepEqual([error.msg, error.error.message], ["failed", "x"]);
});

Deno.test("any value can be a field", () => {
  const shared = { n: 1 };
  const fields = {
    twice: [shared, shared, undefined],
    absent: undefined,
    odd: [
      NaN,
      Symbol("s"),
      function f() {},
      /a/g,
      new Date(0),
      new URL("https://a.test/"),
      t`${bold("b")}`,
    ],
    collections: [new Map([["k", 1]]), new Map([[1, 2]]), new Set([1]), Uint8Array.of(1)],
    get broken() {
      throw new Error("no");
    },
  };
  fields.self = { fields };
  assert.deepEqual(parsed((log) => log.info("x", fields))[0], {
    level: "info",
    msg: "x",
    twice: [shared, shared, null],
    odd: [
      "NaN",
      "Symbol(s)",
      "[Function f]",
      "/a/g",
      "1970-01-01T00:00:00.000Z",
      "https://a.test/",
      "b",
    ],
    collections: [{ k: 1 }, [[1, 2]], [1], [1]],
    broken: "[Threw no]",
    self: { fields: "[Circular]" },
  });
  assert.equal(
    shown((log) => log.info("x", { big: 2n ** 64n + 1n })),
    "INFO  x big=18446744073709551617\n",
  );
  const deep = Array.from({ length: 1e5 }).reduce((inner) => ({ inner }), {});
  assert.match(shown((log) => log.info("x", deep)), /inner="\[Too deep\]"\n$/);
});

Deno.test("the logger's JSON, styled later, looks as its styled output does", () => {
  const use = (log) => log.child({ a: { b: [1] } }, { name: "n" }).warn("one\ntwo", failure("x"));
  assert.equal(
    styled(logged({ format: "json" }, use), { color: 3, hide: ["time"] }),
    shown(use, { color: 3 }),
  );
});

Deno.test("the logger flushes before the program waits, and at exit with no permissions", async () => {
  const sink = new MemorySink();
  createLogger({ sink }).info("x");
  assert.equal(sink.text, "");
  await null;
  assert.equal(sink.text.replace(TIME, ""), "INFO  x\n");
  const { stdout } = await runProgram(
    `import { createLogger } from "${ROOT}src/log/mod.ts"; createLogger().info("bye"); Deno.exit();`,
  );
  assert.equal(stdout.replace(TIME, ""), "INFO  bye\n");
});

Deno.test("LogTape writes through the sink and the formatter", () => {
  const sink = new MemorySink();
  const format = logTapeFormatter({ color: 0 });
  let formatted = "";
  configureSync({
    sinks: { ours: logTapeSink({ sink }), theirs: (record) => formatted += format(record) },
    loggers: [{ category: "shop", sinks: ["ours", "theirs"] }, {
      category: ["logtape", "meta"],
      sinks: [],
    }],
  });
  const log = getLogger(["shop", "db"]);
  log.warn("order {id} of {who}: {error}", {
    id: 7,
    who: { a: "\x1b" },
    extra: 1n,
    error: failure("x"),
  });
  log.info`plain ${"\x1b"} ${red("text")}`;
  resetSync();
  assert.equal(
    sink.text.replace(TIME, ""),
    'WARN  shop.db: order 7 of {"a":"\\u001b"}: TypeError: x extra=1\n' +
      "    error.stack:\n    │ TypeError: x\n    │     at f\nINFO  shop.db: plain \\x1b text\n",
  );
  assert.equal(formatted, sink.text);
});

Deno.test("pino writes through the destination", async () => {
  const sink = new MemorySink();
  const destination = pinoDestination({ sink, hide: ["pid", "hostname"] });
  const log = pino({ name: "app" }, destination);
  log.child({ req: { id: 1 } }).info("a\x1b[1m");
  await new Promise((resolve) => log.flush(resolve));
  pino(destination).fatal({ err: failure("x") }, "dead");
  assert.equal(
    sink.text.replace(TIME, ""),
    "INFO  app: a\\x1b[1m req.id=1\nFATAL dead\n    err.stack:\n    │ TypeError: x\n    │     at f\n",
  );
});

Deno.test("an error's name and message are fields wherever its stack does not show them", () => {
  const renamed = Object.assign(failure("old"), { message: "new" });
  assert.match(shown((log) => log.error("x", renamed)), /error\.message=new/);
  const use = (log) => log.error("x", failure("why"));
  assert.match(shown(use, { hide: ["error.stack"] }), /error\.name=TypeError error\.message=why/);
  assert.equal(shown(use, { template: "{error.message}" }), "why\n");
  assert.equal(parsed(use)[0].error.message, "why");
});

Deno.test("errors from another realm, requests and responses show what they hold", () => {
  const foreign = runInNewContext("new RangeError('far')");
  const request = new Request("https://a.test/p", { method: "PUT", headers: { cookie: "c" } });
  const [fields, message, nested] = parsed((log) => {
    log.error("failed", foreign);
    log.error(foreign);
    log.info("in", { foreign, request, response: new Response("", { status: 404 }) });
  });
  for (const error of [fields.error, message.error, nested.foreign]) {
    assert.deepEqual([error.name, error.message], ["RangeError", "far"]);
    assert.match(error.stack, /^RangeError: far\n/);
  }
  assert.deepEqual(nested.request, { method: "PUT", url: "https://a.test/p" });
  assert.equal(nested.response.status, 404);
});

Deno.test("redact replaces a value however it reaches a record", () => {
  const S = "s3cret";
  const redact = ["pin", "level", "user.key", "cards[*].cvc", "**.*token", 'h["x.y"]', "h.cookie"];
  const uses = [
    (log) => log.info("m", { pin: S }),
    (log) => log.info("m", { a: 'x\\",', b: [], c: {}, PIN: { deep: [S, {}] }, z: null }),
    (log) => log.info("m", { level: S }),
    (log) => log.child({ user: { key: S } }).info("m"),
    (log) => log.info("m", { "user.key": S }),
    (log) => log.info("m", { user: [[{ key: S }]] }),
    (log) => log.info("m", { user: new Map([["key", S]]) }),
    (log) => log.info("m", { cards: [{ n: 1 }, { cvc: S }] }),
    (log) => log.info("m", { h: { "x.y": S } }),
    (log) => log.info("m", { h: new Headers({ accept: "a", cookie: S }) }),
    (log) => log.info("m", { toJSON: () => ({ pin: S }) }),
    (log) => log.info({ pin: S }),
    (log) => log.info({ pin: S }, "m"),
    (log) => log.info(markup("pin {pin} of {n:number}"), { pin: S, n: 1 }),
    (log) => log.error(Object.assign(failure("x"), { config: { accessToken: S } })),
    (log) => log.info("m", { big: "x".repeat(3 << 20), pin: S }),
  ];
  for (const format of ["styled", "json"]) {
    for (const use of uses) {
      assert.ok(logged({ format }, use).includes(S), String(use));
      const text = logged({ format, redact }, use);
      assert.ok(!text.includes(S) && text.includes("[Redacted]"), String(use));
      if (format === "json") JSON.parse(text);
    }
  }
  const fields = { user: { key: S, name: "Ada" }, key: 1, pins: [1, 2] };
  assert.equal(
    shown((log) => log.info("m", fields), { redact }),
    "INFO  m user.key=[Redacted] user.name=Ada key=1 pins=[1,2]\n",
  );
  assert.equal(fields.user.key, S);
  for (const path of ["", "a..b", "a[", "a[]"]) {
    assert.throws(() => createLogger({ redact: [path] }), /expected a path to redact/);
  }
  assert.throws(() => createLogger({ redact: "pin" }), /redact.*an array of paths/);
});

Deno.test("the destination follows pino's configuration, its last message and its end", () => {
  for (const backend of BACKENDS) {
    const sink = new MemorySink();
    const open = () => pinoDestination({ sink, backend, hide: ["time", "pid", "hostname"] });
    pino({ customLevels: { audit: 35 }, messageKey: "text" }, open()).audit("seen");
    pino(open()).info({ msg: "a" }, "b");
    const streams = pino.multistream([{ stream: open() }]);
    pino({}, streams).warn("last");
    streams.end();
    assert.equal(sink.text, "AUDIT seen\nINFO  b msg=a\nWARN  last\n");
  }
});
