/** Draws the pictures of the manual with `toSvg`. */

import { bold, concat, cyan, dim, green, markup, red, slot, style, t, yellow } from "../mod.ts";
import { gallery } from "../examples/gallery.ts";
import { layout } from "../src/layout/mod.ts";
import { gradient, toSvg } from "../src/text/mod.ts";
import { emitGenerated } from "./generated.ts";

const error = markup(
  "<red,bold>Error:</> <underline>{path}</> line {line:number}: <bold>{message}</>\n",
);
const level = slot("level", { width: 5, styles: { INFO: green, WARN: yellow, ERROR: red.bold } });
const line = t`${dim(slot("time"))} ${level} ${cyan(slot("name", { width: 6 }))} ${
  slot("message")
}\n`;

const showcase = concat(
  error.fill({ path: "./matrix.ts", line: 14, message: "out of bounds" }),
  "\n",
  line.fill({ time: "12:00:01", level: "INFO", name: "http", message: "listening on :8080" }),
  line.fill({ time: "12:00:04", level: "WARN", name: "検索", message: "slow query, 812 ms" }),
  line.fill({
    time: "12:00:09",
    level: "ERROR",
    name: "auth",
    message: 'no such user "\x1b[2Jroot"',
  }),
  "\n",
  t`${bold("bold")} ${dim("dim")} ${style.italic("italic")} ${style.strikethrough("struck")} `,
  t`${style.underlineCurly.underlineRed("curly")} ${style.underlineDouble("double")} `,
  t`${style.inverse(" inverse ")} ${style.black.bgHex("#ffaf5f")(" #ffaf5f ")}\n\n`,
  gradient(" ".repeat(59), ["#ff5f87", "#ffd75f", "#5fd7af", "#5f87ff"], { layer: "background" }),
);

emitGenerated(
  new URL("../docs/showcase.svg", import.meta.url),
  "build:pictures",
  toSvg(showcase, { title: "An error message, log lines and text styles, as tinct renders them" }),
);

emitGenerated(
  new URL("../docs/gallery.svg", import.meta.url),
  "build:pictures",
  toSvg(layout(gallery, { width: 76, ascii: false }), { title: "A table, values and a document" }),
);
