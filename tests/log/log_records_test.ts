import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { bold } from "../../mod.ts";
import { MAX_DEPTH, MAX_FIELDS, MAX_LINE_BYTES } from "../../src/log/memory/codes.ts";
import { LogStream } from "../../src/log/mod.ts";
import { strip } from "../../src/text/mod.ts";
import { mixOf } from "../support/escapes.ts";
import { awkwardString, check } from "../support/generators.ts";
import { roles, styled } from "../support/logs.ts";
import { sgr } from "../support/sinks.ts";

const WHEN = "2023-11-14 22:13:20.000";

function assertLines(cases, options) {
  for (const [input, expected = input] of cases) {
    assert.equal(styled(`${input}\n`, options), `${expected}\n`);
  }
}

Deno.test("a record shows its time, level, name, message and fields, each in its role", () => {
  assert.equal(
    roles(
      '{"a":{"b":1.50,"c":{"d":"x y"}},"msg":"hi","level":30,"name":"db","time":1700000000000,"e":[true,{"f":null}],"g":{},"h":"7"}',
    ),
    `time(${WHEN}) info(INFO)  name(db:) message(hi) key(a.b=)number(1.50) key(a.c.d=)string("x y") key(e=)punctuation([)boolean(true)` +
      'punctuation(,{)key("f")punctuation(:)null(null)punctuation(}]) key(g=)punctuation({}) key(h=)string("7")',
  );
});

Deno.test("the keys and levels of the common loggers are known", () => {
  const lines = {
    pino: '{"level":40,"time":1700000000000,"name":"app","msg":"hi"}',
    bunyan: '{"name":"app","level":40,"msg":"hi","time":"2023-11-14T22:13:20.000Z"}',
    winston:
      '{"level":"warn","message":"hi","logger":"app","timestamp":"2023-11-14T22:13:20.000Z"}',
    logtape:
      '{"@timestamp":"2023-11-14T22:13:20.000Z","level":"WARN","message":"hi","logger":"app"}',
    floats: '{"level":40.0,"time":1700000000000.0,"name":"app","msg":"hi"}',
    zap: '{"level":"warn","ts":1700000000.0,"logger":"app","msg":"hi"}',
    logrus: 'time="2023-11-14T23:13:20+01:00" level=warning logger=app msg=hi',
    slog: 'time=2023-11-14T17:13:20.000-05:00 level=WARN logger=app msg="hi"',
    structlog:
      '{"event":"hi","level":"warning","logger":"app","timestamp":"2023-11-14T22:13:20.000000Z"}',
    ecs:
      '{"@timestamp":"2023-11-14T22:13:20Z","log.level":"warn","log.logger":"app","message":"hi"}',
    nestedEcs:
      '{"@timestamp":"2023-11-14T22:13:20Z","log":{"level":"warn","logger":"app"},"message":"hi"}',
    anyCase:
      ' { "TIME" : "2023-11-14t22:13:20z", "Level": "Warning", "LOGGER": "app", "Msg": "hi" } ',
  };
  for (const [logger, line] of Object.entries(lines)) {
    assert.equal(styled(line), `${WHEN} WARN  app: hi\n`, logger);
  }
});

Deno.test("an unknown level is shown neutrally, and can be named", () => {
  assert.equal(
    roles('{"level":27,"msg":"x"}\nlevel=INFO+2 msg=y'),
    "level(27)    message(x)\ninfo(INFO+2) message(y)",
  );
  assert.equal(
    roles('{"level":27}\n{"level":4}', { levels: { 27: "audit", 4: "warn" } }),
    "debug(AUDIT)\nwarn(WARN)",
  );
});

Deno.test("times in any unit or zone show the same instant, and others as given", () => {
  for (
    const time of [
      1700000000,
      1700000000000,
      1700000000000000,
      "1700000000000000000",
      "1.7e9",
      "1.7E+12",
      '"1700000000"',
      '"2023-11-15 03:43:20+0530"',
    ]
  ) {
    assertLines([[`{"ts":${time}}`, WHEN]]);
  }
  assertLines([
    ['{"ts":1700000000123456789}', "2023-11-14 22:13:20.123456789"],
    ['{"ts":1700000000.00025}', "2023-11-14 22:13:20.000250"],
    ['{"msg":"x"}', "x"],
    ['{"timestamp":1700000000,"time":"12ms"}', `${WHEN} time=12ms`],
    ...[
      "soon",
      "2023-02-29T00:00:00Z",
      "2023-11-14T22:13:20",
      "12.5",
      "-1",
      "1e99",
      "20260302091407",
      "202603020914",
    ].map((
      time,
    ) => [`{"time":"${time}"}`, time]),
  ]);
  assertLines([['{"ts":1700000000}', "1970-01-20 16:13:20.000"], [
    '{"ts":5}',
    "1970-01-01 00:00:00.005",
  ]], { timeUnit: "ms" });
});

Deno.test("times are those of Date", async () => {
  const instant = fc.integer({ min: 3e11, max: Date.UTC(2286, 0) });
  const ancient = fc.integer({ min: Date.parse("0001-01-02"), max: Date.parse("9999-12-30") });
  await check(
    8,
    fc.property(fc.array(fc.tuple(instant, ancient), { minLength: 200 }), (pairs) => {
      const input = pairs.map(([ms, old]) =>
        `{"ts":${ms}}\n{"ts":"${new Date(old).toISOString()}"}\n`
      );
      const expected = pairs.flat().map((ms) =>
        `${new Date(ms).toISOString().replace("T", " ").slice(0, -1)}\n`
      );
      assert.equal(styled(input.join("")), expected.join(""));
    }),
  );
});

Deno.test("nothing is rounded, and no repeated key vanishes", () => {
  assertLines([
    ['{"id":9007199254740993,"x":1.10e-400,"id":-0}', "id=9007199254740993 x=1.10e-400 id=-0"],
    [
      '{"msg":"a","msg":"b","message":"c","level":{"x":1},"name":7}',
      "a msg=b message=c level.x=1 name=7",
    ],
    [
      '{"":"","a b":"=","q":"\\"\\\\\\t\\u00e9\\ud83d\\ude00\\ud83d"}',
      '""="" "a b"="=" q="\\"\\\\\\té😀\\ud83d"',
    ],
  ]);
});

Deno.test("further lines are indented, and cannot pass for a record", () => {
  assert.equal(
    styled(
      `{"level":30,"msg":"one\\r\\n${WHEN} ERROR forged\\n","a":1,"err":{"stack":"Error: x\\n  at f"},"k\\n":"v\\n"}`,
    ),
    `INFO  one a=1 "k\\n"="v\\n"\n    │ ${WHEN} ERROR forged\n    err.stack:\n    │ Error: x\n    │   at f\n`,
  );
});

Deno.test("a newline that logfmt spells in hex starts a further line too", () => {
  assert.equal(styled('level=info msg="one\\x0atwo" a=1'), "INFO  one a=1\n    │ two\n");
});

Deno.test("controls are inert in values, keys, nested data and plain lines", () => {
  assertLines([
    [
      '{"msg":"a\\u001b[2Jb","k\\u009b":["\\r"],"level":"\\u0007"}',
      '\\x07 a\\x1b[2Jb "k\\x9b"=["\\x0d"]',
    ],
    ["plain \x1b[2J \x1b]0;t\x07 \x9b\r\x7f", "plain \\x1b[2J \\x1b]0;t\\x07 \\x9b\\x0d\\x7f"],
    ['level=info msg="\\x1b[1m" k\x1b=\x1b', 'INFO  \\x1b[1m "k\\x1b"="\\x1b"'],
  ]);
});

Deno.test("what is not a record is shown as text", () => {
  const lines = [
    "7",
    "null",
    '"s"',
    "[]",
    "{}",
    "",
    "  ",
    '{"a":1',
    '{"a":01}',
    '{"a":1} x',
    '{"a":1,}',
    "a=1 b=2",
    'sent {"message":"hi"}',
    'ERROR rejected {"level":"debug","message":"hi"}',
    "09:14:07 ERROR bad config: level=debug msg=hi",
    'web | created {"name":"bob"}',
    'msg=x err="one\ntwo"',
  ];
  assertLines(lines.map((line) => [line]));
});

Deno.test("a record behind a container tool's prefix is recognised", () => {
  const prefixes = [
    "web-1  | ",
    "[pod/web-5d/app] ",
    "2023-11-14T22:13:20.5Z stdout F ",
    "Nov 14 22:13:20 host app[1]: ",
  ];
  for (const prefix of prefixes) {
    assertLines([[`${prefix}{"level":30,"msg":"hi"}`, `${prefix}INFO  hi`], [
      `${prefix}level=info msg=hi`,
      `${prefix}INFO  hi`,
    ]]);
  }
  for (const record of ['{"msg":"hi"}', "level=info msg=hi"]) {
    assert.match(styled(sgr(`<36>web | <0>${record}`), { color: 1 }), /^\x1b\[36mweb \| .*hi\n$/);
  }
});

Deno.test("level leaves out only the lines that are known to be below it", () => {
  const kept = [
    '{"level":40}',
    '{"level":45}',
    '{"level":"odd"}',
    '{"msg":"none"}',
    "[error] x",
    "could not read the INFO file",
    "Missing DEBUG variable",
    "09:14:07 I could not connect",
    "    at f",
  ];
  const dropped = [
    '{"level":39}',
    "web | level=debug msg=x",
    "12:00:01 INFO x",
    "level=debug msg=x flag",
    sgr("<32>INFO<0> x"),
    "03-17 16:13:38.811 1 2 D Tag: x",
  ];
  assert.equal(
    styled([...dropped, ...kept].join("\n"), { level: "WARNING" }),
    styled(kept.join("\n")),
  );
});

Deno.test("one path rule serves hide, only and template", () => {
  const line = '{"level":30,"msg":"m","a.b":1,"a":{"b":2,"c":3},"ab":4}';
  const hidden = {
    "a.b": "a.c=3 ab=4",
    "a\\.b": "a.b=2 a.c=3 ab=4",
    "a[b]": "a.b=1 a.c=3 ab=4",
    A: "ab=4",
  };
  for (const [path, rest] of Object.entries(hidden)) {
    assertLines([[line, `INFO  m ${rest}`]], { hide: [path] });
  }
  assertLines([[line, "m ab=4"]], { hide: ["level"], only: ["ab"] });
  assertLines([[line, "m|1|2|a.b=2 a.c=3||INFO  |ab=4"]], {
    template: "{msg}|{a\\.b}|{a[b]}|{a}|{none}|{level:6}|{...}",
  });
});

Deno.test("a template's slot shows nothing that is hidden, and copes with a huge value", () => {
  assertLines([['{"req":{"secret":1,"u":2}}', "req.u=2"]], {
    hide: ["req.secret"],
    template: "{req}",
  });
  const huge = "x".repeat(2e5);
  assert.ok(
    strip(styled(`{"a":"${huge}"}`, { color: 1, template: "<red>[</>{a}]", highlight: ["x"] })) ===
      `[${huge}]\n`,
  );
});

Deno.test("a template's tags replace the theme's styles, and other lines pass it by", () => {
  const output = styled('web | {"level":50,"msg":"<b>{x}\\nmore","n":1}\nplain', {
    color: 1,
    theme: { error: bold },
    template: "{level} <red>{n}</> {message:4:truncate}",
  });
  assert.equal(output, sgr("web | <1>ERROR<0> <31>1<0> <b>…\n    <2>│ <0>more\nplain\n"));
});

Deno.test("highlight marks matches in what is shown, across styles", () => {
  assert.equal(
    roles('{"msg":"a b","n":12}\nb.', { highlight: [/n=1/, "b."] }),
    "message(a b) highlight(n=1)number(2)\nhighlight(b.)",
  );
});

Deno.test("CRLF, byte-order marks, UTF-16 and a missing last newline change nothing", () => {
  const clean = '{"level":30,"msg":"größe 😀"}\nlevel=warn msg=x\n12:00:01 ERROR plain\n';
  const forms = [clean.trimEnd(), clean.replaceAll("\n", "\r\n"), `\ufeff${clean}`].flatMap((
    text,
  ) => [
    text,
    Buffer.from(text, "utf16le"),
    Buffer.from(text, "utf16le").swap16(),
  ]);
  for (const form of forms) assert.equal(styled(form, { color: 3 }), styled(clean, { color: 3 }));
});

Deno.test("bytes that are not UTF-8 are spelled out", () => {
  const latin = Buffer.from(
    '{"msg":"caf\xe9","\xff":"\xed\xa0\x80"}\ncaf\xe9 \xc0\x80\xf0\x9f',
    "latin1",
  );
  assert.equal(styled(latin), "caf\\xe9 \\xff=\\xed\\xa0\\x80\ncaf\\xe9 \\xc0\\x80\\xf0\\x9f\n");
});

Deno.test("a line past a limit passes through as plain text", () => {
  const nested = (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`;
  const wide = (count) => `{${Array(count).fill('"a":1')}}`;
  const long = (bytes) => `{"a":"${"語".repeat(1000).padEnd(bytes - 2008, "x")}"}`;
  for (const line of [nested(MAX_DEPTH), wide(MAX_FIELDS), long(MAX_LINE_BYTES)]) {
    assert.ok(styled(line).startsWith("a"));
  }
  const past = [
    nested(MAX_DEPTH + 1),
    `{"a":${"[".repeat(1e5)}`,
    wide(MAX_FIELDS + 1),
    long(MAX_LINE_BYTES + 1),
    `x${"語".repeat(8e5)}{"msg":"x"}`,
    `{"${"k".repeat(1024)}":1}`,
  ];
  for (const line of past) {
    assert.ok(strip(styled(`${line}\n{"msg":"next"}`, { color: 1 })) === `${line}\nnext\n`);
  }
});

Deno.test("a line that grows many times over is written whole", () => {
  const output = styled(
    `{"${"k".repeat(1000)}":{${Array(5000).fill('"a":1')}}}\n${"\0 1".repeat(2e5)}`,
    { color: 3 },
  );
  assert.ok(
    strip(output) ===
      `${Array(5000).fill(`${"k".repeat(1000)}.a=1`).join(" ")}\n${"\\x00 1".repeat(2e5)}\n`,
  );
});

/** Reads the `key=value` pairs of a styled record back. */
function readBack(line) {
  const unescape = (text) => text.replace(/\\x(..)/g, "\\u00$1");
  const word = String.raw`"(?:[^"\\]|\\.)*"`;
  const pairs = line.matchAll(
    new RegExp(String.raw`((?:${word}|[^ ="])+)=((?:${word}|[^ "])+)`, "gs"),
  );
  const parse = (text) =>
    JSON.parse(
      text.replace(/\\\\|\\x../g, (escape) => escape === "\\\\" ? escape : unescape(escape)),
    );
  return Array.from(pairs, ([, key, value]) => [
    key.match(new RegExp(`${word}|[^."]+`, "gs")).map((step) =>
      step[0] === '"' ? parse(step) : step
    ),
    // JSON.parse is no judge of keys: V8's takes "k\r" for "k\\" once it has seen the latter.
    /^[[{]/.test(value)
      ? { json: value.replace(new RegExp(word, "gs"), (string) => JSON.stringify(parse(string))) }
      : /^("|(-?\d[\d.e+-]*|true|false|null)$)/.test(value)
      ? parse(value)
      : value,
  ]);
}

function leavesOf(value, path = []) {
  const isObject = value?.constructor === Object && Object.keys(value).length > 0;
  return isObject
    ? Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...path, key]))
    : [[path, value && typeof value === "object" ? { json: JSON.stringify(value) } : value]];
}

Deno.test("every field of generated JSON can be read back from what is shown", async () => {
  const text = awkwardString.map((string) => string.replace(/[\n\x7f-\x9f]|^\[|^\{/g, "_"));
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      fc.constantFrom(true, null, "true", "12"),
      fc.array(tie("value"), { maxLength: 3 }),
      tie("object"),
    ),
    object: fc.dictionary(
      text.map((key) => `k${key.replaceAll(".", "").slice(0, 40)}`),
      tie("value"),
      { minKeys: 1, maxKeys: 4, noNullPrototype: true },
    ),
  }));
  await check(
    250,
    fc.property(object, (record) => {
      assert.deepEqual(readBack(styled(JSON.stringify(record)).slice(0, -1)), leavesOf(record));
    }),
  );
});

Deno.test("a line is a JSON record exactly when JSON.parse says so", async () => {
  const valid = fc.json({ maxDepth: 2 }).map((value) =>
    `{"k":${value}, "n": [-1.5e3, "\\u00e9\\n", {"a":null}]}`
  );
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(1),
    fc.constantFrom(...'{}[]:,"\\ \t0-.eu\x01', "", "true"),
  );
  const mutated = fc.tuple(valid, fc.array(edit, { maxLength: 2 })).map(([json, edits]) =>
    edits.reduce(
      (text, [at, cut, added]) =>
        text.slice(0, at % text.length) + added + text.slice(at % text.length + cut),
      json,
    ).toWellFormed()
  );
  await check(
    10,
    fc.property(fc.array(mutated, { minLength: 300 }), (lines) => {
      const isRecord = (line) => {
        try {
          return /^\s*\{\s*"/.test(line) && !!JSON.parse(line);
        } catch {
          return false;
        }
      };
      const shown = styled(lines.join("\n"), { template: "RECORD" }).split("\n");
      lines.forEach((line, i) => assert.equal(shown[i] === "RECORD", isRecord(line), line));
    }),
  );
});

Deno.test("no garbled input drops a line or lets a control through, on either backend", async () => {
  const pieces = fc.constantFrom(
    ...'{}[]:,"\\= |.\n\r\t\x1b\0\x01\x02\x9b語/-',
    '"msg"',
    '"level":',
    '"ts":',
    "msg=",
    "level=",
    "1700000000",
    "30",
    "\\n",
    "\\u001b",
    "\\ud83d",
    "\x1b[31m",
    '{"a":',
    "2023-11-14T22:13:20Z",
  );
  const options = fc.constantFrom({}, { level: "info" }, { hide: ["a"], only: ["msg"] }, {
    template: "{level:3} {a} {...}",
  }, { highlight: [/\d/] });
  await check(
    40,
    fc.property(fc.array(mixOf(pieces), { minLength: 50 }), options, (lines, options) => {
      const input = `start\n${lines.join("\n")}\n`;
      const output = styled(input, { ...options, color: 3 });
      const plain = output.replace(/\x1b\[[\d;]*m/g, "");
      assert.doesNotMatch(plain, /[\0-\x08\x0b-\x1f\x7f-\x9f]/);
      assert.equal(plain, styled(input, options));
      assert.equal(
        plain.split("\n").filter((line) => !/^ {4}(│|\S.*:$)/.test(line)).length,
        input.split("\n").length,
      );
    }),
  );
});

Deno.test("LogStream passes a line on as soon as it ends", async () => {
  const stream = new LogStream({ color: 0 });
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  for (const [input, expected] of [["a\n", "a\n"], ['{"msg":"b"}\n{"ms', "b\n"]]) {
    const [{ value }] = await Promise.all([reader.read(), writer.write(Buffer.from(input))]);
    assert.equal(Buffer.from(value).toString(), expected);
  }
});

Deno.test("LogStream names a bad option", () => {
  const faults = [
    [{ level: "wran" }, /unknown level "wran"; did you mean "warn"/],
    [{ color: 4 }, /color to be 0, 1, 2 or 3/],
    [{ hide: "a" }, /hide to be an array/],
    [{ only: [""] }, /a path of 1 to/],
    [{ template: "<rde>" }, /unknown style "rde"/],
    [{ theme: "solar" }, /the theme to be/],
    [{ theme: { eror: bold } }, /did you mean "error"/],
    [{ levels: { 1: "a b" } }, /without blanks/],
    [{ levels: ["27=audit"] }, /levels to be an object such as/],
    [{ timeUnit: "h" }, /time unit/],
    [{ highlight: [1] }, /a string or RegExp/],
  ];
  for (const [options, message] of faults) assert.throws(() => new LogStream(options), message);
});
