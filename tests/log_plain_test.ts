import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { wcagContrast } from "culori";
import * as fc from "fast-check";
import { t } from "../mod.ts";
import { parseLogTheme } from "../src/log/mod.ts";
import { resolveTheme } from "../src/log/theme.ts";
import { strip } from "../src/text/mod.ts";
import { mixOf, PROGRAMS } from "./support/escapes.ts";
import { check } from "./support/generators.ts";
import { roles, styled } from "./support/logs.ts";
import { show } from "./support/screen.ts";
import { sgr } from "./support/sinks.ts";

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

Deno.test("plain lines keep their text exactly", async () => {
  const words = LINES.join(" ").split(/[a-z]+\(|[) ]/);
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
  for (const unit of ["'a ", '"a', "1:", "a.", "/)", "::", "\x1b[", "a=", "{", "1-"]) {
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
