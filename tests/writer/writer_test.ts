import assert from "node:assert/strict";
import { createWriter, green, red, rgb, slot, t } from "../../mod.ts";
import { BACKENDS, MemorySink, sgr, written } from "../support/sinks.ts";

const LINE = t`${red(slot("a"))} ${slot("b")}\n`;

function failure(fields) {
  return Object.assign(new Error("from the sink"), fields);
}

/** A sink that calls `before` with the number of the call, and then takes the bytes. */
function hooked(memory, before) {
  let calls = 0;
  return { writeSync: (bytes) => (before(calls++), memory.writeSync(bytes)) };
}

for (const backend of BACKENDS) {
  const open = (sink, level = 1) => createWriter({ sink, level, backend });
  const test = (name, body) => Deno.test(`Writer (${backend}) ${name}`, body);

  test("holds output until the program next waits", async () => {
    const sink = new MemorySink();
    const out = open(sink);
    assert.equal(out.backend, backend);
    const emit = out.bind(LINE);
    for (
      const write of [() => emit({ a: 1, b: 2 }), () => out.write("x"), () => emit({ a: 3, b: 4 })]
    ) {
      const before = sink.chunks.length;
      write();
      write();
      assert.equal(sink.chunks.length, before);
      await null;
      assert.equal(sink.chunks.length, before + 1);
    }
  });

  test("flushes whole lines when its buffer fills, and the rest on disposal", () => {
    const sink = new MemorySink();
    {
      using out = open(sink);
      const emit = out.bind(LINE);
      for (let b = 0; b < 20_000; b++) emit({ a: "line", b });
      assert.ok(sink.chunks.length > 1 && sink.chunks.every((chunk) => chunk.at(-1) === 0x0a));
    }
    assert.equal(sink.text.split("\n").length, 20_001);
  });

  test("reads values and colours at the call", () => {
    const output = written({ level: 3, backend }, (out) => {
      const [values, colors] = [{ a: 1, b: 2 }, Uint32Array.of(1)];
      out.bind(LINE)(values);
      out.cells("x", colors);
      values.a = colors[0] = 9;
    });
    assert.equal(output, sgr("<31>1<0> 2\n<38;2;0;0;1>x<0>"));
  });

  test("writes nothing of a line whose value is bad", () => {
    const output = written({ level: 0, backend }, (out) => {
      const emit = out.bind(LINE);
      assert.throws(() => emit({ a: "half" }), /"b"/);
      emit({ a: 1, b: 2 });
    });
    assert.equal(output, "1 2\n");
  });

  test("resumes short writes", () => {
    const sink = new MemorySink(1000);
    const text = Array.from({ length: 1 << 17 }, (_, i) => `${i}語`).join("");
    using out = open(sink);
    out.write(text);
    out.write("!");
    out.flush();
    assert.ok(sink.text === text + "!");
  });

  test("backs off from a blocked sink and resumes at the same byte", () => {
    const memory = new MemorySink(2);
    const blocks = [undefined, { name: "WouldBlock" }, { code: "EAGAIN" }, undefined, {
      code: "EINTR",
    }];
    const out = open(hooked(memory, (call) => {
      if (blocks[call]) throw failure(blocks[call]);
    }));
    out.write("abcdefg");
    const { wait } = Atomics;
    const sleeps = [];
    Atomics.wait = (...args) => sleeps.push(args[3]);
    try {
      out.flush();
    } finally {
      Atomics.wait = wait;
    }
    assert.equal(memory.text, "abcdefg");
    assert.ok(sleeps.length === 3 && sleeps[0] > 0 && sleeps[1] > sleeps[0], `${sleeps}`);
  });

  test("closes quietly on a closed pipe", () => {
    for (const fields of [{ name: "BrokenPipe" }, { code: "EPIPE" }]) {
      let calls = 0;
      using out = open({
        writeSync() {
          calls++;
          throw failure(fields);
        },
      });
      const emit = out.bind(LINE);
      for (let b = 0; b < 20_000; b++) emit({ a: 1, b });
      out.write("x");
      out.flush();
      assert.deepEqual([out.closed, calls], [true, 1]);
    }
  });

  test("throws any other error once, and keeps every write for the next flush", async () => {
    const memory = new MemorySink(2);
    const out = open(hooked(memory, (call) => {
      if (call === 1 || call === 2) throw failure({ code: "ENOSPC" });
    }));
    out.write("abcdef");
    assert.throws(() => out.flush(), { code: "ENOSPC" });
    await null;
    assert.equal(
      written({ backend, level: 0 }, (other) => other.write("overwrites")),
      "overwrites",
    );
    assert.throws(() => out.bind(LINE)({ a: 1, b: 2 }), { code: "ENOSPC" });
    out.write("g");
    out.flush();
    assert.deepEqual([memory.text, out.closed], [sgr("abcdef<31>1<0> 2\ng"), false]);
  });

  test("is not disturbed by a sink that writes to another writer", () => {
    const [inner, outer] = [new MemorySink(3), new MemorySink(5)];
    const other = open(inner, 2);
    const out = open(hooked(outer, () => {
      other.write(rgb(255, 135, 0)("a much longer text"));
      other.flush();
    }));
    out.write(rgb(255, 0, 0)("outer"));
    out.flush();
    assert.equal(outer.text, sgr("<91>outer<0>"));
    assert.equal(inner.text, sgr("<38;5;208>a much longer text<0>").repeat(3));
  });

  test("puts what its own sink writes after the write in progress", () => {
    const memory = new MemorySink(4);
    const out = open(hooked(memory, (call) => {
      if (call > 0) return;
      out.write(green("inner"));
      out.flush();
    }));
    out.write(red("outer"));
    out.flush();
    assert.equal(memory.text, sgr("<31>outer<0><32>inner<0>"));
  });

  test("puts what a format function writes before the line", () => {
    const output = written({ level: 0, backend }, (out) => {
      const emit = out.bind(
        t`[${slot("a")}${
          slot("n", { format: (n) => (n && emit({ a: "in", n: 0 }), out.flush(), n) })
        }]`,
      );
      emit({ a: "out", n: 1 });
    });
    assert.equal(output, "[in0][out1]");
  });
}

Deno.test("Writer drops writes, and says so, once a failing sink has 4 MiB waiting", () => {
  const out = createWriter({ sink: { writeSync: () => assert.fail("full") } });
  assert.throws(() => out.write("x".repeat(5 << 20)), { message: "full" });
  assert.throws(() => out.write("y"), /this write is dropped/);
});

Deno.test("Writer rejects a sink whose count makes no sense", () => {
  for (const count of [undefined, -1, 99]) {
    const out = createWriter({ sink: { writeSync: () => count } });
    out.write("x");
    assert.throws(() => out.flush(), /count from the sink's writeSync/);
  }
});

Deno.test("Writer names a bad argument", () => {
  assert.throws(() => createWriter({ sink: "stdin" }), /sink to be .* got "stdin"/);
  assert.throws(() => createWriter({ backend: "gpu" }), /backend to be .* got "gpu"/);
  assert.throws(() => createWriter({ level: 9 }), /level to be .* got 9/);
  const out = createWriter({ sink: new MemorySink() });
  assert.throws(() => out.write(LINE), /slot "a" has no value/);
  assert.throws(() => out.write(undefined), /got undefined/);
  assert.throws(() => out.bind("text"), /a template/);
  assert.throws(() => out.cells("😀b", new Uint32Array(1)), /foreground to hold 2 colors/);
  assert.throws(() => out.cells("a", Uint32Array.of(0), [0]), /background to be a Uint32Array/);
  assert.throws(() => out.cells("ab", Uint32Array.of(0, 1 << 24)), /foreground\[1\]/);
});

Deno.test("a Writer's level survives a spread, a Proxy and a descendant", () => {
  const out = createWriter({ sink: new MemorySink(), level: 2 });
  for (const view of [{ ...out }, new Proxy(out, {}), Object.create(out)]) {
    assert.deepEqual([view.level, view.backend], [2, out.backend]);
  }
});
