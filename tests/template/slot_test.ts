import assert from "node:assert/strict";
import * as fc from "fast-check";
import { bgRed, bold, green, red, slot, t } from "../../mod.ts";
import { countColumns } from "../../src/unicode/column_counts.ts";
import { check, stringOf } from "../support/generators.ts";
import { sgr, written } from "../support/sinks.ts";

function shown(options, v, level = 0) {
  return slot("v", options).render({ v }, { level });
}

const ROUTES = {
  render: (template, values) => template.render(values, { level: 0 }),
  compile: (template, values) => template.compile({ level: 0 })(values),
  bind: (template, values) => written({ level: 0 }, (out) => out.bind(template)(values)),
};

Deno.test("slot() pads by terminal columns", () => {
  assert.equal(shown({ width: 6 }, "日本"), "日本  ");
  assert.equal(shown({ width: 6, align: "right" }, 42), "    42");
  assert.equal(shown({ width: 6, align: "center" }, "e\u0301👩‍💻"), " e\u0301👩‍💻  ");
  assert.equal(shown({ width: 6 }, "\x1b"), "\\x1b  ");
  assert.equal(shown({ width: 10 }, "a\tb"), "a       b ");
  assert.equal(shown({ width: 3 }, "a\r\nbb"), "a  \r\nbb ");
  assert.equal(shown({ width: 2 }, "too long"), "too long");
  assert.equal(
    bgRed(slot("v", { width: 3 })).render({ v: bold("a") }, { level: 1 }),
    sgr("<1;41>a<22>  <0>"),
  );
});

Deno.test("slot() truncates by grapheme when asked", async () => {
  assert.equal(shown({ width: 5, truncate: true }, "abcdefg"), "abcd…");
  assert.equal(shown({ width: 5, truncate: "start" }, "abcdefg"), "…defg");
  assert.equal(shown({ width: 5, truncate: "middle" }, "abcdefg"), "ab…fg");
  assert.equal(shown({ width: 4, truncate: true }, "日本語"), "日… ");
  assert.equal(shown({ width: 3, truncate: true }, t`a${red("bcd")}`, 1), sgr("a<31>b…<0>"));

  const text = stringOf(["a", "語", "👩‍💻", "e\u0301", "\t", "\x1b", "🇯🇵"]);
  await check(
    500,
    fc.property(
      text,
      fc.nat(12),
      fc.constantFrom("start", "middle", "end"),
      (v, width, truncate) => {
        assert.equal(countColumns(shown({ width, truncate }, v)), width);
      },
    ),
  );
});

Deno.test("slot() picks a style by the value before formatting", () => {
  const styles = { OK: green, 500: red, true: bold };
  assert.equal(shown({ styles }, "OK", 1), sgr("<32>OK<0>"));
  assert.equal(shown({ styles }, 500, 1), sgr("<31>500<0>"));
  assert.equal(shown({ styles, format: (on) => on ? "yes" : "no" }, true, 1), sgr("<1>yes<0>"));
  assert.equal(shown({ styles }, "constructor", 1), "constructor");
});

Deno.test("slot() passes controls only when trusted, and formats are not trusted", () => {
  assert.equal(shown({ trusted: true }, "\x1b[1mx"), "\x1b[1mx");
  assert.equal(shown({ trusted: true, width: 6, truncate: true }, "\x1b[1mx"), "\\x1b[…");
  assert.equal(shown({ format: () => "\x1b" }, null), "\\x1b");
});

for (const [route, run] of Object.entries(ROUTES)) {
  Deno.test(`${route}() names the slot whose value is missing or wrong`, () => {
    for (const name of ["path", "toString", "__proto__", "constructor"]) {
      for (const template of [slot(name), slot(name, { format: String })]) {
        for (const values of [{}, undefined, null]) {
          const message = `Cannot fill slot "${name}": its value is missing`;
          assert.throws(() => run(template, values), { name: "TypeError", message });
        }
      }
    }
    assert.throws(() => run(slot("n"), { n: null }), /"n".* got null/);
    assert.throws(() => run(slot("n", { type: "number" }), { n: "1" }), /"n".* a number, got "1"/);
    assert.throws(
      () => run(slot("n", { type: "string", styles: { 1: red } }), { n: 1 }),
      /a string, got 1/,
    );
    assert.throws(() => run(slot("n", { format: () => ({}) }), { n: 1 }), /result of its format/);
    assert.throws(() => run(slot("n"), { n: slot("inner") }), /slot "inner" has no value/);
  });

  Deno.test(`${route}() treats names and text as data`, () => {
    const name = '"]; throw 1; //\n`${a}`*/\u2028';
    assert.equal(
      run(t`${name}${slot(name, { styles: { [name]: red } })}`, { [name]: name }),
      name + name,
    );
  });

  Deno.test(`${route}() reads and formats each value once`, () => {
    let calls = 0;
    const template = t`${slot("a", { format: (a) => (calls++, a) })}${slot("b")}`;
    assert.equal(
      run(template, {
        a: "",
        get b() {
          return calls++, red("x");
        },
      }),
      "x",
    );
    assert.equal(calls, 2);
  });
}

Deno.test("slot() rejects bad options when it is declared", () => {
  assert.throws(() => slot(3), /its name to be a string/);
  assert.throws(() => slot("a", { width: -1 }), {
    name: "RangeError",
    message: /slot "a".* width/,
  });
  assert.throws(
    () => slot("a", { width: 3, align: "up" }),
    /"left", "center" or "right", got "up"/,
  );
  assert.throws(() => slot("a", { truncate: true }), /truncate needs a width/);
  assert.throws(() => slot("a", { type: "date" }), /type to be/);
  assert.throws(() => slot("a", { styles: { x: "red" } }), /the style for "x"/);
});
