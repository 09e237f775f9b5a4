/** A gallery of `./layout`. Run it in terminals of different widths, or with `--html`. */

import { bold, green, red, style, t } from "@tinct/tinct";
import {
  blocks,
  bulletList,
  byteSize,
  didYouMean,
  type Doc,
  dump,
  duration,
  fields,
  fold,
  hexDump,
  hyperlink,
  layoutHtml,
  location,
  numberedList,
  paragraph,
  print,
  section,
  table,
} from "@tinct/tinct/layout";

const services = table([
  ["gateway", "up", duration(0.42), byteSize(48_300_000), "Serves every region."],
  [
    "検索",
    "up",
    duration(18.5),
    byteSize(2_150_000_000),
    "Rebuilds its index each night, and is slow until dawn.",
  ],
  ["billing", "down", duration(135_000), byteSize(912_000), "Waiting for a lock."],
], {
  header: ["Service", "State", "Latency", "Memory", "Notes"],
  align: ["left", "center", "right", "right"],
  border: "rounded",
  styles: {
    columns: [style.cyan],
    cell: (value) => value === "down" ? red.bold : value === "up" ? green : undefined,
  },
});

const route = print.record({
  path: print.quoted,
  weight: print.fixed(2),
  ports: print.array(print.number),
});

const settings: Record<string, unknown> = {
  retries: 3,
  regions: new Map([["eu", { isPrimary: true, since: new Date(1.7e12) }]]),
  fallback: null,
};
settings.self = settings;

export const gallery: Doc = blocks(
  section("Tables", services),
  section("Values", route({ path: "/orders", weight: 0.5, ports: [80, 443] }), dump(settings)),
  section(
    "Documents",
    paragraph(
      t`A paragraph fills its lines, and keeps its ${
        bold("styles and its links")
      } across them: see`,
      hyperlink("https://deno.com", "Deno"),
    ),
    bulletList(["Lists hang their items.", [
      "They nest:",
      numberedList(["to any depth,", "of either kind."]),
    ]]),
    fields({
      Where: location({ file: "deploy.ts", line: 14, column: 7 }),
      Problem: didYouMean("region", "ue", ["eu", "us"]),
    }),
    fold("The first bytes of the reply", hexDump("HTTP/1.1 200 OK\r\nServer: tinct\r\n")),
  ),
);

if (import.meta.main) {
  console.log(Deno.args.includes("--html") ? layoutHtml(gallery, { title: "Gallery" }) : gallery);
}
