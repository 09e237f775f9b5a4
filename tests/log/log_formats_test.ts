import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { FORMATS } from "../../src/log/classifying/formats.ts";
import { isWord } from "../../src/log/classifying/level_setup.ts";
import { ROOT } from "../support/child.ts";
import { check } from "../support/generators.ts";
import { convertLog, styled } from "../support/logs.ts";

const FOLDER = new URL("tests/fixtures/formats/", ROOT);
const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"];
const read = (name) => Deno.readTextFileSync(new URL(name, FOLDER));

const samples = Map.groupBy(
  read("expected.tsv").trimEnd().split("\n").slice(1).map((row) => {
    const [file, line, kind, level, message, time] = row.split("\t");
    return { file, line: Number(line), kind, level, message, time };
  }),
  ({ file }) => file,
);

/** One row for each record or plain line. A record that spans lines has a row on each of them. */
function itemsOf(rows, lines) {
  const isSame = (a, b) =>
    a.kind === "record" && a.line !== b?.line && !/^(\{"|\w+=)/.test(lines[a.line - 1]) &&
    ["kind", "level", "message", "time"].every((key) => a[key] === b?.[key]);
  return rows.filter((row, i) => row.kind !== "-" && !isSame(row, rows[i - 1]));
}

const TEMPLATE = "§{time}§{level}§{message}";
const shown = (input, level) =>
  styled(input, { template: TEMPLATE, level }).split("\n").slice(0, -1)
    .filter((line) => !line.startsWith("    │"));

for (const [file, rows] of samples) {
  Deno.test(`${file} is read as labelled`, () => {
    const input = read(file), items = itemsOf(rows, input.split("\n")), lines = shown(input);
    assert.equal(lines.length, items.length, lines.join("\n"));
    items.forEach(({ kind, line, message, time }, i) => {
      if (kind === "text") {
        return assert.equal(lines[i], input.split("\n")[line - 1].replace(/\x1b\[[\d;]*m/g, ""));
      }
      const [, shownTime, , shownMessage] = lines[i].split("§");
      assert.ok(shownMessage?.includes(message === "-" ? "" : message), lines[i]);
      if (time !== "-") assert.equal(Date.parse(`${shownTime}Z`), Date.parse(time), lines[i]);
    });
    for (const least of LEVELS) {
      const isKept = ({ level }) => !LEVELS.slice(0, LEVELS.indexOf(least)).includes(level);
      assert.deepEqual(shown(input, least), lines.filter((_, i) => isKept(items[i])), least);
    }
  });
}

Deno.test("every format has a sample that reads otherwise without it", () => {
  const all = [...samples.keys()].map(read).join("");
  const convert = () => convertLog(Buffer.from(all), { color: 1 }).toString();
  const whole = convert();
  FORMATS.forEach((format, index) => {
    for (const key of format.keys[0].split("|")) assert.ok(isWord(key.split(":")[0]), key);
    FORMATS.splice(index, 1);
    const without = convert();
    FORMATS.splice(index, 0, format);
    assert.notEqual(without, whole, format.title);
  });
});

/** The strings and numbers of a JSON value, with those of JSON inside its strings. */
function leavesOf(value) {
  if (typeof value === "object") return Object.values(value ?? {}).flatMap(leavesOf);
  if (/^\{.*\}\n?$/.test(value)) return leavesOf(JSON.parse(value));
  return String(value).split(/[^\w.]+/).filter(Boolean);
}

Deno.test("no value of a record is lost, but for the time and the level as they were spelled", () => {
  for (const file of samples.keys()) {
    for (const line of read(file).split("\n").filter((line) => /^\{".*\}$/.test(line))) {
      if (/NaN|Infinity|"MESSAGE" ?: ?\[/.test(line)) continue;
      const output = styled(line),
        spelled =
          /"(?:\w*time\w*|date|status|ts|t|@t\w*|\$date|\w*second\w*|\w*nano\w*|@?\w*level\w*|log.level|\w*severity\w*|priority|@l|s|lvl)": ?("[^"]*"|[\d.]+)/gi;
      const rest = line.replaceAll('\\"level\\"', '\\"kept\\"').replace(spelled, '"_":null');
      for (const leaf of leavesOf(JSON.parse(rest))) {
        assert.ok(output.toLowerCase().includes(leaf.toLowerCase()), `${file}: ${leaf}`);
      }
    }
  }
});

function assertShown(cases, options) {
  for (const [input, expected = input] of cases) {
    assert.equal(styled(`${input}\n`, options), `${expected}\n`);
  }
}

Deno.test("a stray key is no head", () => {
  assertShown([
    ['{"level":"info","msg":"made","name":"Ada"}', "INFO  made name=Ada"],
    ['{"level":"info","msg":"m","s":"E","t":1700000000,"c":"x"}', "INFO  m s=E t=1700000000 c=x"],
    ['{"level":"info","msg":"m","v":4,"target":"db"}', "INFO  m v=4 target=db"],
    ['{"msg":"m","events":[{"message":"a"}]}', 'm events=[{"message":"a"}]'],
    ['{"records":[{"id":1}],"total":1}', 'records=[{"id":1}] total=1'],
    [
      '{"date":"2026-03-02","time":"morning!","sc-status":1}',
      "2026-03-02 time=morning! sc-status=1",
    ],
    ['{"level":30,"time":"t","name":"db","msg":"m"}', "t INFO  db: m"],
  ]);
});

Deno.test("a record of two levels has the more severe", () => {
  const journal = '{"__REALTIME_TIMESTAMP":"","PRIORITY":"6","LEVEL":"error","MESSAGE":"m"}';
  assert.match(styled(journal, { level: "error" }), /^ERROR m .*PRIORITY="6"/);
  const pair = (level, severity) => `${JSON.stringify({ level, severity, msg: "m" })}\n`;
  assert.equal(
    styled(
      pair("info", "info").repeat(3) + pair("info", "error") + pair("error", "info") +
        pair("info", "high"),
    ),
    `${
      "INFO  m severity=info\n".repeat(3)
    }ERROR m level=info\nERROR m severity=info\nINFO  m severity=high\n`,
  );
});

Deno.test("the levels of zap and zerolog below their named ones rank as trace", () => {
  const lines = ["Level(-2)", "LEVEL(-10)", "-2", "Level(7)", "-", "-2x"]
    .map((level) => `${JSON.stringify({ level, msg: "m" })}\n`).join("");
  const kept = (level) => styled(lines, { level, template: "{level}" }).trim().split(/\s+/);
  assert.equal(kept("trace").length, 6);
  assert.deepEqual(kept("debug"), ["Level(7)", "-", "-2x"]);
});

Deno.test("OpenTelemetry's severity 0 is no level", () => {
  assertShown([['{"severityNumber":0,"body":"m"}', "m severityNumber=0"]], { level: "fatal" });
  assertShown([['{"severityNumber":17,"body":"m"}', "ERROR m"]]);
});

Deno.test("NaN and Infinity are numbers, and a stack in an array is a block", () => {
  assertShown([
    [
      '{"msg":"m","a":NaN,"b":[-Infinity,Infinity],"c":"NaN"}',
      'm a=NaN b=[-Infinity,Infinity] c="NaN"',
    ],
    ['{"a":Nan}'],
    [
      '{"msg":"m","stack":["Error: x","    at f\\n"]}',
      "m\n    stack:\n    │ Error: x\n    │     at f",
    ],
    ['{"msg":"m","stack":[1,2],"tags":["a"]}', 'm stack=[1,2] tags=["a"]'],
  ]);
});

Deno.test("the keys of the heads can be given as paths", () => {
  const keys = { timeKey: "at.ms", levelKey: "Sev", nameKey: "a\\.b", messageKey: "what[text]" };
  assertShown([
    [
      '{"at":{"ms":1700000000000},"sev":"E","a.b":"db","what":{"text":"hi"},"msg":"x"}',
      "2023-11-14 22:13:20.000 ERROR db: hi msg=x",
    ],
    ["sev=E other=1", "ERROR other=1"],
    ['{"level":"info","msg":"usual"}', "INFO  usual"],
  ], { ...keys, levels: { E: "error" } });
  assert.throws(() => styled("", { levelKey: "" }), /a path of 1 to/);
});

Deno.test("an envelope's content is read as a line, and its own fields follow", () => {
  const docker = (log) => JSON.stringify({ log, stream: "stdout", time: "2023-11-14T22:13:20Z" });
  const when = "2023-11-14 22:13:20.000";
  assertShown([
    [docker('level=warn msg="a \\"b\\"" n=1\r\n'), `${when} WARN  a "b" n=1 stream=stdout`],
    [docker('{"ts":1,"msg":"é\\n2"}\n'), "1 é stream=stdout time=2023-11-14T22:13:20Z\n    │ 2"],
    [docker("\x1b[31ma\x1b[2J \\n\nb\n"), `${when} a\\x1b[2J \\n stream=stdout\n    │ b`],
    [docker('{\n  "level": "info"\n}\n'), `${when} INFO  stream=stdout`],
    [docker(""), `${when} stream=stdout`],
  ]);
});

Deno.test("a record reads the same pretty-printed, and as an item of an array", async () => {
  const record = fc.record({
    level: fc.constantFrom("debug", "error"),
    msg: fc.string(),
    data: fc.jsonValue({ maxDepth: 2 }),
  });
  await check(
    25,
    fc.property(
      fc.array(record, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      (records, filters) => {
        const options = { level: filters ? "warn" : undefined };
        const each = (indent) => records.map((record) => JSON.stringify(record, null, indent));
        const expected = styled(`a\n${each().join("\n")}\nb\n`, options);
        for (
          const form of [
            each(2).join("\n"),
            JSON.stringify(records),
            JSON.stringify(records, null, "\t").replaceAll("\n", "\r\n"),
            `[ ${each(2).join(", ")} ]`,
            `[\n${each().join("\n, ")}\n]`,
          ]
        ) assert.equal(styled(`a\n${form}\nb\n`, options), expected);
      },
    ),
  );
});

Deno.test("JSON that is cut short, or is only data under a line, stays text", () => {
  assertShown([
    ['{\n  "level": "info",\n  "msg": "cut'],
    ['{"a":{\n{"msg":"next"}', '{"a":{\nnext'],
    ['ERROR bad settings:\n{\n  "level": "debug"\n}'],
    ['[{"id": 1}]'],
    ["[\n1,\n2\n]"],
    ['[{"msg":"a"}] and more'],
    ['[{"msg":"a"},\nplain\n]', "a\nplain\n]"],
  ]);
});

Deno.test("an array has no limit, and an object past the limit is text", () => {
  const item = JSON.stringify({ level: "info", msg: "m".repeat(999) }, null, 2);
  const output = styled(`[\n${Array(2000).fill(item).join(",\n")}\n]\n`);
  assert.ok(output === `INFO  ${"m".repeat(999)}\n`.repeat(2000));
  const huge = `${
    JSON.stringify({ msg: "m", rows: Array(1100).fill("r".repeat(999)) }, null, 2)
  }\n`;
  assert.ok(styled(huge) === huge);
});

Deno.test("no cut or change of a sample lets a control through or makes the backends differ", async () => {
  const files = [...samples.keys()].map(read);
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(40),
    fc.constantFrom(...'{}[]:,"\\\n\r\x1b ', "", "\\n", "\\u001b"),
  );
  const changed = fc.tuple(fc.constantFrom(...files), fc.array(edit, { maxLength: 3 })).map((
    [text, edits],
  ) =>
    edits.reduce(
      (text, [at, cut, added]) =>
        text.slice(0, at % (text.length + 1)) + added + text.slice(at % (text.length + 1) + cut),
      text,
    )
  );
  const options = fc.constantFrom({}, { level: "warn" }, { keepColors: true, hide: ["body"] });
  await check(
    40,
    fc.property(fc.array(changed, { minLength: 8 }), options, (texts, options) => {
      const output = styled(texts.join(""), { ...options, color: 1 });
      assert.doesNotMatch(output.replace(/\x1b\[[\d;]*m/g, ""), /[\0-\x08\x0b-\x1f\x7f-\x9f]/);
    }),
  );
});

Deno.test("how a record reads does not depend on the records before it", async () => {
  const key = fc.constantFrom(
    ..."time ts level lvl name logger msg message v t s err caller status date severity".split(" "),
  );
  const value = fc.constantFrom("", "error", "I", 4, 1700000000, "2023-11-14T22:13:20Z", { a: 1 }, [
    65,
  ]);
  const records = fc.array(key, { minLength: 1, maxLength: 5 }).chain((keys) =>
    fc.array(fc.record(Object.fromEntries(keys.map((key) => [key, value]))), { minLength: 12 })
  );
  await check(
    40,
    fc.property(records, (records) => {
      const lines = records.map((record) => `${JSON.stringify(record)}\n`);
      const alone = lines.map((line) => convertLog(Buffer.from(line), { color: 0, utc: true }));
      assert.equal(styled(lines.join("")), alone.join(""));
    }),
  );
});
