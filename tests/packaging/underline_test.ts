// GNU screen misreads an underline's shape and colour as other codes. The rest of a style must survive that.
import assert from "node:assert/strict";
import { style } from "../../mod.ts";
import { parseAnsi, truncate } from "../../src/text/mod.ts";
import { runSync } from "../support/child.ts";
import { until } from "../support/deadline.ts";
import { BACKENDS, written } from "../support/sinks.ts";

const ATTRIBUTES = ["bold", "dim", "italic", "blink", "inverse", "hidden", "strikethrough"];
const UNDERLINES = [
  style.underlineDouble,
  style.underlineCurly,
  style.underlineDotted,
  style.underlineDashed,
  style.underline.underlineRed,
  style.underline.underlineAnsi256(0),
  style.underlineCurly.underlineRgb(1, 7, 31),
  style.underline.underlineRgb(255, 0, 44),
];
const SAMPLES = [style, style.bold.green.bgBlue].flatMap((rest) =>
  UNDERLINES.map((underline) => rest("a", underline("b"), "c"))
);

/** What a multiplexer shows for the output. Screen runs inside tmux, which reads its display. */
async function shown(output, multiplexer) {
  const folder = Deno.makeTempDirSync();
  function run(command, ...args) {
    const env = { SCREENDIR: folder, SYSSCREENRC: "/dev/null" };
    return runSync(command, args, { env, cwd: folder }).stdout;
  }
  const tmux = (...args) => run("tmux", "-u", "-f", "/dev/null", "-S", `${folder}/tmux`, ...args);
  Deno.writeTextFileSync(`${folder}/output`, `${output}END`);
  const screen = multiplexer === "screen" ? ["screen", "-c", "/dev/null", "-S", "test"] : [];
  try {
    tmux(
      "new-session",
      "-d",
      "-x",
      "40",
      "-y",
      "40",
      ...screen,
      "sh",
      "-c",
      "cat output; sleep 60",
    );
    const pane = () => tmux("capture-pane", "-p", "-e");
    await until(() => pane().includes("END"), `${multiplexer} to show the output`);
    return pane();
  } finally {
    if (screen.length > 0) run("screen", "-S", "test", "-X", "quit");
    tmux("kill-server");
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Each letter with all of its style but the underline's shape and colour. */
function looks(text) {
  return text.spans.flatMap(({ text, style }) =>
    [...text.replace(/[^abc]/g, "")].map((letter) =>
      [
        letter,
        ...ATTRIBUTES.filter((name) => style.has(name)),
        style.underline ? "underlined" : "",
        style.foreground?.index,
        style.background?.index,
      ].join(" ")
    )
  );
}

for (const multiplexer of ["screen", "tmux"]) {
  Deno.test(`an underline's shape and colour leave the rest of a style alone in ${multiplexer}`, async () => {
    const text = style(SAMPLES.map((sample) => [sample, "\n"]));
    for (const level of [1, 2, 3]) {
      const outputs = {
        string: text.toString({ level }),
        cut: truncate(style(SAMPLES.map((sample) => [sample, "...\n"])).toString({ level }), 5),
      };
      for (const backend of BACKENDS) {
        outputs[backend] = written({ level, backend }, (out) => out.write(text));
      }
      for (const [way, output] of Object.entries(outputs)) {
        const seen = looks(parseAnsi(await shown(output, multiplexer)));
        assert.deepEqual(seen, looks(text), `${way} at level ${level}`);
      }
    }
  });
}
