/** Writes the tables of `docs/performance.md` and the README's chart from `bench/figures.json`. */

import type { Figures } from "../../bench/report.ts";
import { emitGenerated, writeOrCheck } from "../generated.ts";
import { drawChart } from "./chart.ts";
import { tablesOf } from "./tables.ts";

const ROOT = new URL("../../", import.meta.url);
const TASK = "build:figures";
const figures: Figures = JSON.parse(Deno.readTextFileSync(new URL("bench/figures.json", ROOT)));

const page = new URL("docs/performance.md", ROOT);
const filled = Deno.readTextFileSync(page).replace(
  /(<!-- figures: (.*) -->\n)[^]*?(<!-- end -->)/g,
  (_, start: string, names: string, end: string) => {
    const body = names === "machine"
      ? `Measured with ${figures.machine}.`
      : tablesOf(figures, names.split(" "));
    return `${start}\n${body}\n\n${end}`;
  },
);
writeOrCheck(page, TASK, filled);
emitGenerated(new URL("docs/speed.svg", ROOT), TASK, drawChart(figures));
