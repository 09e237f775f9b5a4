import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { differenceCiede2000, wcagContrast } from "culori";
import * as fc from "fast-check";
import { red, t } from "../../mod.ts";
import { parseLogTheme } from "../../src/log/mod.ts";
import { resolveTheme } from "../../src/log/log_theme.ts";
import { parseAnsi, strip } from "../../src/text/mod.ts";
import { mixOf, PROGRAMS } from "../support/escapes.ts";
import { check } from "../support/generators.ts";
import { roles, styled } from "../support/logs.ts";
import { show } from "../support/screen.ts";
import { sgr } from "../support/sinks.ts";

/** Each line is written as it should be highlighted; without the marks it is the input. */
const LINES = [
  "time(2026-03-02T09:14:00.120Z) info(INFO) [main] no error in number(12.5ms), number(0x1F) or number(50%)",
  "time(2026/03/02 09:14:05,551) warn(warning) v1.2.3 x86 1.2.3 deadbeef",
  "[time(Sun Dec 04 04:47:44 2005)] [info(notice)] read path(/etc/httpd/a.conf), path(./größe) and path(~/b).",
  "time(Jun  4 15:16:01) host sshd[number(199)]: error(Error): key(uid=)number(0) key(content-type=)string('a b') key(ok=)boolean(true)",
  "time(03-17 16:13:38.811) number(1702) debug(D) Tag: I said it's and/or </b> null(null)",
  'address(10.0.4.17:80) - [time(02/Mar/2026:09:14:05)] "method(GET) path(/a?b=1) HTTP/number(1.1)" string("curl \\" x") get',
  "req-uuid(38101a0b-2096-447d-96ea-a692162415ae) <url(https://a.test/c++?q=1)>, 999.1.1.1",
  "address(fe80::1) address(::ffff:10.0.0.1) address(2001:db8:0:0:0:0:2:1) std::add Jan said",
];

Deno.test("plain lines gain highlights", () => {
  for (const line of LINES) assert.equal(roles(line.replace(/\b[a-z]+\(([^)]*)\)/g, "$1")), line);
});

/** Checks lines that are written with `role‹text›` around what should have one of some roles. */
function assertMarked(names, lines) {
  for (const line of lines) {
    const output = styled(line.replace(/\w+‹|›/g, ""), { color: 2, theme: themeOf(names) });
    assert.equal(marked(output, names), `${line}\n`);
  }
}

function themeOf(names) {
  const tags = names.map((name, index) => [name, `${200 + index}`]);
  return parseLogTheme(JSON.stringify({ extends: "mono", ...Object.fromEntries(tags) }));
}

function marked(output, names) {
  return parseAnsi(output).spans.map(({ text, style }) => {
    const name = names[style.foreground?.index - 200];
    return name ? `${name}‹${text.trimEnd()}›${/ *$/.exec(text)[0]}` : text;
  }).join("");
}

const STATUSES = [1, 2, 3, 4, 5].map((digit) => `status${digit}xx`);
const TRACES = ["exception", "location"];

Deno.test("a time is marked whole", () => {
  assertMarked(["time"], [
    "time‹17/06/09 20:10:40› and time‹09/06/2017 20:10:40›, not 17/06/09",
    "time‹Mar 02, 2026 9:14:07 AM› a time‹Mar 2, 2026 21:14:07› AMD, not Mar 2, 2026 or",
    "time‹11:47:39:850› but not 00:11:22:33:44:55",
    "[time‹02/Mar/2026:09:14:07 +0000›] time‹2026-03-02 09:14:07.123 -05:30› a",
    "time‹2026-03-02 09:14:07› -1234 time‹2026-03-02 09:14:07› +01000",
  ]);
});

Deno.test("a path ends before a process number, and a version is no address", () => {
  assertMarked(["path", "address"], [
    "path‹/usr/sbin/app›[1682]: path‹/app/[id]› [path‹/a/b›] path‹/a/[id]/b.js›",
    "amd64~~6.1.1.2 6.1.1.2+dfsg 1+6.1.1.2 Chrome/120.0.0.0",
    "host/address‹10.1.1.2:80› address‹10.0.0.1›-address‹10.0.0.9›",
  ]);
});

Deno.test("HTTP statuses are marked by class, and no other number is", () => {
  assertMarked(STATUSES, [
    '- "GET /a HTTP/1.1" status2xx‹200› 404 "-"',
    '- "PROPFIND /a HTTP/1.1" status4xx‹405› 200',
    '- "CONNECT a.test:443 HTTP/1.1" status1xx‹101›',
    '- "GET /a HTTP/1.1" status: status5xx‹503› len: 200',
    "POST /größe status3xx‹302› 200 ms, GET https://a.test/ status4xx‹404›",
    "done: status=status5xx‹500› http.status_code=status2xx‹204› statusCode=status4xx‹429›",
    "200 GET 200 GET /a 200ms GET /a 200.5 GET /a 600 GET /a 2000 GET all 200",
    'said "hi" 200 substatus=200 status=203/EXEC code=200',
  ]);
  const record = { msg: "a", status: 200, res: { statusCode: 404 }, "status_code": "500", n: 200 };
  assert.equal(
    marked(styled(JSON.stringify(record), { color: 2, theme: themeOf(STATUSES) }), STATUSES),
    'a status=status2xx‹200› res.statusCode=status4xx‹404› status_code=status5xx‹"500"› n=200\n',
  );
});

const TRACE_LINES = [
  "Caused by: exception‹java.io.IOException›: größe",
  "\tat com.example.ShopException.<init>(location‹Shop.java:42›) ~[shop.jar:1.2]",
  "\tat java.base/java.lang.Thread.sleep(Native Method)",
  "exception‹TypeError› [ERR_X]: no",
  "    at Object.<anonymous> (location‹/app/(auth)/shop.js:1:11›)",
  "    at run (location‹C:\\Program Files (x86)\\xampp\\a.js:1:2›)",
  "    at location‹node:internal/main/run_main_module:28:49› {",
  '  File location‹"/app/shop.py", line 3›, in ship',
  "exception‹KeyError›: 7",
  "\tlocation‹/app/ship.go:42› +0x21",
  "   at Depot.Open(String name) in location‹C:\\app\\Depot.cs:line 9›",
  "thread 'main' panicked at location‹src/main.rs:42:5›:",
  "             at location‹./src/main.rs:42:5›",
  "listening at a.test:80, onError: an Exception, a Mirror: no",
  "  at 09:14:07 or 10.0.0.1:80",
];

Deno.test("exceptions and the locations of frames stand out in plain lines", () => {
  assertMarked(TRACES, TRACE_LINES);
});

Deno.test("they stand out in the blocks under a record, whose text stays the same", () => {
  const lines = ["exception‹Error›: no", ...TRACE_LINES];
  const texts = lines.map((line) => line.replace(/\w+‹|›/g, ""));
  for (const stack of [texts.join("\n"), texts.join("\r\n"), texts]) {
    const output = styled(JSON.stringify({ msg: "a", stack }), {
      color: 2,
      theme: themeOf(TRACES),
    });
    assert.equal(
      marked(output, TRACES),
      `a\n    stack:\n${lines.map((line) => `    │ ${line}\n`).join("")}`,
    );
  }
  for (const odd of ["\\u001b[31m", "\\xc3\\xa4", "\\ud800", "\\r", "\\u0000", "\\u009b", '\\"']) {
    const record = `level=error msg=a stack="KeyError: ${odd}\\n  at f (${odd}a.js:1)${odd}"`;
    assert.equal(strip(styled(record, { color: 2 })), styled(record));
  }
});

Deno.test("levels are marked where klog, syslog and Monolog put them", () => {
  assertMarked(["info", "warn", "error", "debug", "time"], [
    "error‹E›time‹0302 09:14:09.123000› 1 a.go:42] E0302 is a code",
    "warn‹W›time‹20260302 09:14:09› a",
    "error‹<27>›time‹Mar  2 09:14:09› host a: <27>",
    "<999> a",
    "[time‹2026-03-02 09:14:09›] production.error‹ERROR›: a.B: c",
    "info‹LOG›: info‹SUCCESS› debug‹FINE› log: [success] Fine: a",
  ]);
});

Deno.test("a theme that sets only the coarser roles governs the finer ones", () => {
  const palette = '[{ "name": "error", "colorId": 1, "rgb": { "r": 128, "g": 0, "b": 0 } }]';
  const files = ['{"error":"red"}', '{"extends":"dark","error":"red"}', palette];
  for (const theme of [{ error: red }, ...files.map(parseLogTheme)]) {
    const { error, exception, status5xx } = resolveTheme("test", 3, theme);
    assert.deepEqual([error.foreground.index, exception, status5xx], [1, error, error]);
  }
  const { error, exception } = resolveTheme("test", 3, { exception: red });
  assert.deepEqual([error, exception], [resolveTheme("test", 3).error, red.style]);
});

Deno.test("levels differ clearly from strings, paths and addresses", () => {
  const distance = differenceCiede2000();
  for (const [name, depth] of [["default", 3], ["default", 1], ["dark", 3], ["light", 3]]) {
    const styles = resolveTheme("test", depth, name);
    for (const level of ["trace", "debug", "info", "warn", "error", "fatal"]) {
      for (const value of ["string", "path", "address"]) {
        const color = styles[level].background ?? styles[level].foreground;
        // At 16 colours `trace` is the text's own colour, dimmed.
        const apart = distance(color?.toHex() ?? "#808080", styles[value].foreground.toHex());
        assert.ok(apart >= 20, `${name} at depth ${depth}: ${level} is ${apart} from ${value}`);
      }
    }
  }
  const mono = resolveTheme("test", 3, "mono");
  for (const level of ["warn", "error", "fatal"]) {
    for (const value of ["string", "path", "address"]) {
      assert.notEqual(mono[level].attributes, mono[value].attributes);
    }
  }
});

Deno.test("plain lines keep their text exactly", async () => {
  const words = [...LINES, ...TRACE_LINES].join(" ").split(/[a-z]+[(‹]|[)› ]/);
  await check(
    30,
    fc.property(
      fc.array(mixOf(fc.constantFrom(...words), fc.constantFrom(..." :.-/\"'\t語\x07")), {
        minLength: 60,
      }),
      (lines) => {
        const input = `${lines.map((line) => `> ${line}`).join("\n")}\n`;
        assert.equal(strip(styled(input, { color: 2 })), t`${input}`.plain);
      },
    ),
  );
});

Deno.test("colours in the input are kept, on lines that stand alone, but never hide text", () => {
  assert.equal(
    styled(sgr("<38;2;255;0;0>a 1\nb<0> 2 <8>c"), { color: 1 }),
    sgr("<91>a 1<0>\n<91>b<0> <36>2<0> c\n"),
  );
  const { output } = PROGRAMS.find(({ name }) => name === "git_log.ansi");
  const [before, after] = [
    output.replaceAll("\r", ""),
    styled(output.replaceAll("\r", ""), { color: 3 }),
  ].map((text) => show(text).flat());
  before.forEach((cell, i) => cell.foreground && assert.deepEqual(after[i], cell));
});

Deno.test("hostile plain lines take no more than one pass", () => {
  for (
    const unit of [
      "'a ",
      '"a',
      "1:",
      "a.",
      "/)",
      "::",
      "\x1b[",
      "a=",
      "{",
      "1-",
      "  at ",
      "\t",
      "GET /",
      "/a[1]",
    ]
  ) {
    const line = `> ${unit.repeat(1e5)}`;
    assert.ok(strip(styled(line, { color: 1 })) === `${t`${line}`.plain}\n`);
  }
});

Deno.test("the built-in themes can be read on the backgrounds that they are for", () => {
  const demands = [["default", "#000", 3.3], ["default", "#fff", 3.3], ["dark", "#1e1e1e", 4.5], [
    "light",
    "#fff",
    4.5,
  ]];
  for (const [name, page, least] of demands) {
    for (
      const [role, { foreground, background }] of Object.entries(resolveTheme("test", 3, name))
    ) {
      if (foreground) {
        assert.ok(
          wcagContrast(foreground.toHex(), background?.toHex() ?? page) >= least,
          `${name} ${role}`,
        );
      }
    }
  }
});

Deno.test("parseLogTheme() reads a theme however it was saved", () => {
  const json = '{\r\n"Extends": "Mono",\r\n"NUMBER": "bold, #f80"\r\n}';
  for (
    const file of [json, Buffer.from(`\ufeff${json}`), Buffer.from(`\ufeff${json}`, "utf16le")]
  ) {
    assert.equal(
      styled("1 true", { color: 2, theme: parseLogTheme(file) }),
      sgr("<1;38;5;208>1<0> true\n"),
    );
  }
  const palette = '[{ "name": "number", "colorId": 99, "rgb": { "r": 0, "g": 0, "b": 0 } }]';
  assert.equal(styled("1", { color: 2, theme: parseLogTheme(palette) }), sgr("<38;5;99>1<0>\n"));
});

Deno.test("parseLogTheme() names the role that is wrong", () => {
  const faults = {
    '{"numbr":""}': /did you mean "number"/,
    '{"key":1}': /"key" to be a string/,
    '{"key":"bleu"}': /role "key": unknown style "bleu"/,
    '{"extends":"x"}': /got "x"/,
    "{": /not valid JSON/,
    "1": /an object/,
  };
  for (const [file, message] of Object.entries(faults)) {
    assert.throws(() => parseLogTheme(file), message);
  }
});
