import * as fc from "fast-check";
import { stringOf } from "./generators.ts";

export const PROGRAMS = [...Deno.readDirSync(new URL("../fixtures/programs", import.meta.url))].map(
  ({ name }) => ({
    name,
    output: Deno.readTextFileSync(new URL(`../fixtures/programs/${name}`, import.meta.url)),
  }),
);

const PARAMETERS = [
  ..."|0|00|1|01|2|3|4|5|7|8|9|21|22|23|24|25|27|28|29|53|55|10|26|77|4:0|4:1|4:3|4:5".split("|"),
  ..."31|031|37|39|44|49|59|92|107|38;5;208|48;5;3|58;5;9|38:5:17|38;2;1;20;255|48;2;;;".split("|"),
  ..."38:2::250:128:3|48:2:7:9:9:9|58:2::1:2:3".split("|"),
];

/** SGR in the forms that programs write. */
export const sgrSequence = fc.array(fc.constantFrom(...PARAMETERS), { maxLength: 4 })
  .map((parameters) => `\x1b[${parameters.join(";")}m`);

/** Sequences that draw nothing. */
const INERT = [
  "\x1b]0;a title\x07",
  "\x1b]2;größe\x1b\\",
  "\x1b(B",
  "\x1b=",
  "\x1b[?2004h",
  "\x1b[>4;2m",
  "\x1bP$qm\x1b\\",
  "\x1b_Gi=1\x1b\\",
  "\x1b^pm\x9c",
  "\x1b[1 q",
];
const LINKS = [
  "\x1b]8;;https://a.test/c++\x07",
  "\x1b]8;id=1;https://b.test/;x\x1b\\",
  "\x1b]8;;\x1b\\",
];

export function mixOf(...parts) {
  return fc.array(fc.oneof(...parts), { maxLength: 30, size: "max" }).map((pieces) =>
    pieces.join("")
  );
}

/** Well-formed output of a program that only prints. */
export const printed = mixOf(
  sgrSequence,
  sgrSequence,
  fc.constantFrom(...INERT, ...LINKS, "\x9b1m"),
  stringOf(["a", "word", " ", "語", "§", "é"], 3),
  fc.constantFrom("x", "\n", "\r\n"),
);

/** Fragments of sequences in any order. */
export const garbled = mixOf(
  sgrSequence,
  fc.constantFrom(
    ...LINKS,
    "\x1b",
    "\x1b[",
    "\x1b]",
    "\x1b]8;",
    "\x1bP",
    "\x1b\\",
    "\x1b(",
    "\x1b7",
    "\x1b8",
  ),
  fc.constantFrom(
    ..."[]m;:0128?KHb \\x\n\r\t\x07\x18\x7f\x80\x90\x9b\x9c\x9d§語😀",
    "38;2;",
    "38:5",
    "999999999999",
    "25h",
  ),
);
