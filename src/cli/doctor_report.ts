import { colorSupport } from "../detect/color_support.ts";
import type { ColorSupport } from "../detect/level.ts";
import { runtimeName } from "../runtime/process.ts";
import { COLOR_INDEXES, type ColorName, type StyleName } from "../style/names.ts";
import { concat, t } from "../template/compose.ts";
import { bgAnsi256, bold, dim, link, style } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import { gradient } from "../text/gradient.ts";
import type { Writer } from "../writer/writer.ts";

const LEVEL_NAMES = ["no colour", "16 colours", "256 colours", "true colour"];
const RAINBOW = ["red", "yellow", "lime", "cyan", "blue", "magenta"];
const ATTRIBUTES: readonly StyleName[] = [
  "bold",
  "dim",
  "italic",
  "underline",
  "underlineCurly",
  "strikethrough",
  "inverse",
];

function row(label: string, content: Text | string): Text {
  return t`${bold(label.padEnd(9))}${content}\n`;
}

function support({ level, reason }: ColorSupport): Text {
  return t`level ${level}, ${LEVEL_NAMES[level]!} ${dim`(${reason})`}`;
}

function swatches(first: number, count: number, width: number): Text {
  return concat(
    ...Array.from({ length: count }, (_, i) => bgAnsi256(first + i)(" ".repeat(width))),
  );
}

function samples(names: readonly StyleName[]): Text {
  return concat(...names.map((name) => t`${style[name](name)} `));
}

function chart(): Text {
  return concat(
    "\n",
    row("text", samples([...COLOR_INDEXES.keys()].slice(0, 8) as ColorName[])),
    row("16", swatches(0, 16, 4)),
    ...[0, 1, 2].map((third) => row(third === 0 ? "256" : "", swatches(16 + third * 72, 72, 1))),
    row("greys", swatches(232, 24, 3)),
    row("16m", gradient(" ".repeat(72), RAINBOW, { layer: "background" })),
    row("styles", t`${samples(ATTRIBUTES)}${link("https://example.com/")("link")}`),
  );
}

export function showReport(stdout: ColorSupport, out: Writer): void {
  out.write(concat(
    row("stdout", support(stdout)),
    row("stderr", support(colorSupport("stderr"))),
    row("backend", out.backend),
    row("runtime", runtimeName()),
    stdout.level > 0 ? chart() : "\nAdd --color for a colour chart.\n",
  ));
  out.flush();
}
