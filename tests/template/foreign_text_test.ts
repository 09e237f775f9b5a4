import assert from "node:assert/strict";
import * as fc from "fast-check";
import { bold, isText, markup, red, slot, t } from "../../mod.ts";
import { layout, panel, table } from "../../src/layout/mod.ts";
import { createLogger } from "../../src/log/mod.ts";
import { chalkTemplate } from "../../src/dialects/mod.ts";
import { truncate, width } from "../../src/text/mod.ts";
import { awkwardString, build, check, treeOf } from "../support/generators.ts";
import { copySource } from "../support/second_copy.ts";
import { BACKENDS, MemorySink, sgr, written } from "../support/sinks.ts";

const other = await import(`${copySource()}mod.ts`);
const KEY = Symbol.for("tinct.text.v1");
const forged = (...spans) => ({ [KEY]: () => spans });

Deno.test("any text passes through another copy unchanged, and inherits there as it does here", () =>
  check(
    300,
    fc.property(treeOf(awkwardString), (tree) => {
      const text = build(tree);
      assert.deepEqual(t`${other.t`${text}`}`.spans, text.spans);
      const [there, here] = [other.bold, bold].map((outer) => outer.bgRed.underline.blink(text));
      assert.deepEqual(t`${there}`.spans, here.spans);
    }),
  ));

Deno.test("whatever takes Text takes another copy's", () => {
  const logged = (options, ...args) => {
    const sink = new MemorySink(), log = createLogger({ sink, color: 1, ...options });
    log.info(...args);
    log.flush();
    return sink.text.replace(/[\d:.TZ-]{12,}/, "");
  };
  const uses = [
    (text) => bold`a ${text}`,
    (text) => bold([text, text]),
    (text) => isText(text),
    (text) => slot("a", { width: 9 }).render({ a: text }, { level: 1 }),
    (text) => slot("a").compile({ level: 1 })({ a: text }),
    (text) => slot("a").fill({ a: text }),
    (text) => truncate(text, 3),
    (text) => width(text),
    (text) => chalkTemplate`{bold ${text}}`,
    (text) => layout(panel(text, { title: text })),
    (text) => layout(table([[text]])),
    (text) => logged({}, text),
    (text) => logged({ format: "json" }, text, { text }),
    ...BACKENDS.flatMap((backend) => [
      (text) => written({ level: 1, backend }, (out) => out.write(text)),
      (text) => written({ level: 1, backend }, (out) => out.bind(slot("a"))({ a: text })),
    ]),
  ];
  for (const use of uses) {
    const [theirs, ours] = [other.red, red].map((style) => use(style("word")));
    assert.equal(
      isText(ours) ? theirs.toString({ level: 1 }) : theirs,
      isText(ours) ? ours.toString({ level: 1 }) : ours,
      `${use}`,
    );
  }
});

Deno.test("a theme takes another copy's styles", () => {
  const text = markup("<warn>a</>", { warn: other.bold.yellow });
  assert.equal(text.toString({ level: 1 }), sgr("<1;33>a<0>"));
});

Deno.test("another copy's template has to be filled first", () => {
  assert.equal(isText(other.slot("a")), false);
  assert.throws(() => bold(other.slot("a")), /got a template of another copy of tinct; fill it/);
});

Deno.test("version 1 of the protocol is what other releases read and write", () => {
  const spans = [{
    text: "a",
    style: {
      bold: true,
      italic: false,
      underline: "curly",
      foreground: { rgb: 0x010203, index: undefined },
      background: false,
      link: { url: "x:y", parameters: "id=7" },
    },
  }];
  const text = bold.noItalic.underlineCurly.rgb(1, 2, 3).bgDefault.link("x:y", { id: "7" })("a");
  assert.deepEqual(text[KEY](), spans);
  assert.deepEqual(t`${forged(...spans)}`.spans, text.spans);
  const later = forged({ text: "a", style: { sparkle: true, underline: "zigzag" } });
  assert.equal(t`${later}`.toString({ level: 3 }), sgr("<4>a<0>"));
});

Deno.test("a forged text cannot carry escapes", () => {
  const link = { url: "x:\x1b\\\x07", parameters: ";\x9c" };
  assert.equal(
    t`${forged({ text: "\x1b[2J\x9b", style: { link } })}`.toString({ level: 3 }),
    "\x1b]8;%3B%C2%9C;x:%1B\\%07\x1b\\\\x1b[2J\\x9b\x1b]8;;\x1b\\",
  );
  const trusted = other.slot("a", { trusted: true }).fill({ a: "\x1b[2J" });
  assert.equal(t`${trusted}`.plain, "\\x1b[2J");
  const colors = [{ rgb: "1m\x1b[2J" }, { index: 256 }, { rgb: 1, index: "0m" }, {}];
  const faults = [
    ...colors.map((foreground) => forged({ text: "a", style: { foreground } })),
    forged({ text: { toString: () => "\x1b" } }),
    forged(null),
    { [KEY]: () => "\x1b" },
  ];
  for (const fault of faults) assert.throws(() => t`${fault}`, /from another copy of tinct/);
});
