import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { markup, slot } from "../../mod.ts";
import { LogStream, logTapeFormatter, pinoDestination } from "../../src/log/mod.ts";
import { logged, throughLogTape, throughPino } from "./loggers.ts";

function failure(message) {
  return Object.assign(new Error(message), { stack: `Error: ${message}\n    at f` });
}

function parsed(use, options) {
  return JSON.parse(logged({ format: "json", ...options }, use));
}

function throwing(thrown = new Error("no")) {
  return () => {
    throw thrown;
  };
}

function withThrowingGetter(object, key, thrown) {
  return Object.defineProperty(object, key, { get: throwing(thrown), enumerable: true });
}

function awkwardValues() {
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const cycle = [];
  cycle.push(cycle, new Map([[cycle, cycle]]));
  const traps = ["get", "has", "ownKeys", "getPrototypeOf", "getOwnPropertyDescriptor"];
  return [
    ...[revoked, cycle, 1n, Symbol("s"), null, Object.create(null), Object(Symbol())],
    ...traps.flatMap((trap) =>
      [{ a: 1 }, [1], failure("x"), () => {}].map((target) =>
        new Proxy(target, { [trap]: throwing() })
      )
    ),
    ...["name", "message", "stack", "cause", "errors", "toJSON"].flatMap((key) => [
      withThrowingGetter(failure("x"), key),
      withThrowingGetter({}, key, revoked),
      Object.assign(failure("x"), { [key]: Object.create(null) }),
    ]),
    withThrowingGetter({}, "a", withThrowingGetter(new Error(), "message")),
    withThrowingGetter(() => {}, "name"),
    withThrowingGetter([1], "0"),
    { toJSON: throwing() },
    { toJSON: () => ({ toJSON: throwing(1n) }) },
    Object.assign(new Set(), { [Symbol.iterator]: throwing() }),
    Object.create(Map.prototype),
    Object.create(Date.prototype),
    runInNewContext("new AggregateError([new Error('far'), 1n])"),
    Array.from({ length: 1e4 }).reduce((cause) => ({ cause }), {}),
    { a: markup("{open}") },
  ];
}

Deno.test("no value makes a log call throw, or costs it the error beside it", () => {
  const error = failure("kept"), template = slot("value", { format: String });
  const calls = [
    (log, value) => log.error(value, error),
    (log, value) => log.error(value, "m", error),
    (log, value) => log.error(error, value),
    (log, value) => log.error("m", value, value, error),
    (log, value) => log.error("m", { value, list: [value, error] }),
    (log, value) => log.error(Object.assign(failure("kept"), { value, cause: value })),
    (log, value) => log.error(markup("{value:number}"), { value, error }),
    (log, value) => log.error(template, { value }, error),
    (log, value) => log.child(value).error(error),
  ];
  for (const redact of [undefined, ["pin", "**.token"]]) {
    awkwardValues().forEach((value, index) => {
      for (const call of calls) {
        const name = `value ${index} in ${call}`, use = (log) => call(log, value);
        assert.match(JSON.stringify(parsed(use, { redact })), /Error: kept\\n {4}at f/, name);
        assert.match(logged({ redact }, use), /│ Error: kept\n/, name);
      }
      // LogTape itself gives up on some of these before a sink is called, so the record is made here.
      const text = logTapeFormatter({ color: 0, redact })({
        ...{ category: [], level: "error", timestamp: 0, rawMessage: "a {value}" },
        message: ["a ", value, ""],
        properties: { value, error },
      });
      assert.match(text, /│ Error: kept\n/, `value ${index} in LogTape`);
    });
  }
});

Deno.test("another copy's Text is a message like any other", () => {
  const foreign = { [Symbol.for("tinct.text.v1")]: () => [{ text: "a\x1b", style: {} }] };
  assert.equal(logged({}, (log) => log.info(foreign, { id: 1 })), "INFO  a\\x1b id=1\n");
});

Deno.test("only the member that throws is lost", () => {
  const { error } = parsed((log) => log.error(withThrowingGetter(failure("x"), "code")));
  assert.deepEqual(error, {
    name: "Error",
    message: "x",
    code: "[Threw no]",
    stack: "Error: x\n    at f",
  });
  assert.equal(
    logged({}, (log) => log.info({ toJSON: throwing() }, { id: 1 })),
    'INFO  "[Threw no]" id=1\n',
  );
  assert.deepEqual(parsed((log) => log.info("m", { a: [1, { toJSON: throwing() }] })).a, [
    1,
    "[Threw no]",
  ]);
  assert.match(
    logged({}, (log) => log.info(markup("{a} and {b:number}"), { a: 1, b: "x" })),
    /^INFO {2}1 and \[Threw Cannot fill slot "b": .*\] a=1 b=x\n$/,
  );
});

Deno.test("every error of a call is logged, each under a key of its own", () => {
  const [a, b, c] = ["a", "b", "c"].map(failure);
  const { id, error } = parsed((log) => log.error("failed", { id: 7 }, a));
  assert.deepEqual([id, error.message], [7, "a"]);
  const all = parsed((log) => log.error(a, { error: 1, err: b }, c));
  assert.deepEqual([all.error, all.err.message, all.error3.message, all.error4.message], [
    1,
    "b",
    "a",
    "c",
  ]);
  assert.equal(
    logged({}, (log) => ["a", "b"].forEach(log.info)),
    "INFO  a value=0\nINFO  b value=1\n",
  );
  const template = slot("error", { format: ({ message }) => message });
  assert.match(logged({}, (log) => log.error(template, { error: a })), /^ERROR a\n.*error\.stack:/);
});

Deno.test("each error in a list gets a block, and in JSON the list stays an array", () => {
  const all = Object.assign(new AggregateError([failure("a"), 5, failure("b")], "all"), {
    stack: undefined,
  });
  assert.equal(
    logged({}, (log) => log.error("x", all)),
    "ERROR x error.name=AggregateError error.message=all error.errors.1=5\n" +
      "    error.errors.0.stack:\n    │ Error: a\n    │     at f\n" +
      "    error.errors.2.stack:\n    │ Error: b\n    │     at f\n",
  );
  assert.equal(parsed((log) => log.error("x", all)).error.errors[2].message, "b");
});

Deno.test("an error's colours are dropped, and its other controls stay inert", () => {
  const error = failure("differs\n\x1b[32m+ actual\x1b[39m \x1b[38:5:1m- expected\x1b[m\x1b[2J");
  for (
    const text of [
      logged({}, (log) => log.error(error)),
      logged({}, (log) => log.error("m", { errors: [new Error("outer", { cause: error })] })),
      throughLogTape({}, (log) => log.error(error)),
      throughLogTape({}, (log) => log.error("{error}", { error })),
      throughPino({}, {}, (log) => log.error(error)),
    ]
  ) {
    assert.match(text, /^ {4}│ \+ actual - expected\\x1b\[2J$/m);
    assert.doesNotMatch(text, /\x1b|\\x1b\[[\d:]*m/);
  }
});

Deno.test("pino's own ranks stand", () => {
  const all = (log) => Object.keys(log.levels.values).sort().forEach((name) => log[name]("m"));
  const labels = (level, options) =>
    throughPino({ level }, { level: "trace", ...options }, all).match(/^\w+/gm).join(" ");
  const customLevels = { http: 35, audit: 45, notice: 15 };
  assert.equal(labels("info", { customLevels }), "AUDIT ERROR FATAL HTTP INFO WARN");
  assert.equal(labels("audit", { customLevels }), "AUDIT ERROR FATAL");
  const formatters = { level: (level) => ({ level }) };
  assert.equal(labels("http", { customLevels, formatters }), "AUDIT ERROR FATAL HTTP WARN");
  const only = {
    customLevels: { debug: 1, info: 2, error: 3 },
    useOnlyCustomLevels: true,
    level: "debug",
  };
  assert.equal(labels("info", only), "ERROR INFO");
  assert.throws(() => labels("audti", { customLevels }), /unknown level "audti".*"audit"/);
  assert.throws(() => pinoDestination({ level: "audit" }).write("{}\n"), /unknown level "audit"/);
});

for (const side of ["cancelled", "aborted"]) {
  Deno.test(
    `a LogStream that is ${side} with a line held leaves no timer`,
    { sanitizeOps: true },
    async () => {
      const { readable, writable } = new LogStream({ color: 0 });
      const reader = readable.getReader(), writer = writable.getWriter();
      const first = reader.read();
      await writer.write(new TextEncoder().encode("shown\n{\n"));
      assert.equal(new TextDecoder().decode((await first).value), "shown\n");
      await (side === "cancelled" ? reader.cancel() : writer.abort());
    },
  );
}
