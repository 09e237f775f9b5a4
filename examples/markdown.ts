/** A renderer of your own: documents as GitHub's Markdown, through `viewOf`. Run it for the gallery. */

import { type Doc, layout, type Printable, viewOf } from "@tinct/tinct/layout";
import { gallery } from "./gallery.ts";

const RULES = { left: ":--", center: ":-:", right: "--:" };

/** Text stays text: nothing in it may start a link, a tag, a list or a heading. */
function escape(text: string): string {
  return text.replace(/[\\`*_[\]<>|~&#!=+$]|(?<=^\s*)-|(?<=^\s*\d+)[.)]/g, "\\$&");
}

function fenced(code: string, language = ""): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language.replace(/[^\w+-]/g, "")}\n${code}\n${fence}`;
}

function item(marker: string, body: string): string {
  return marker + body.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
}

/** A NUL, which no document's text can hold, marks each edge of a block. */
function render(doc: Printable, depth: number): string {
  const view = viewOf(doc);
  const part = (inner: Doc | undefined): string => inner ? toMarkdown(inner, depth) : "";
  const oneLine = (inner: Doc | undefined): string => part(inner).replace(/\n+/g, "<br>");
  const block = (...parts: string[]): string => `\0${parts.filter(Boolean).join("\0")}\0`;
  const bold = (text: string): string => text && `**${text}**`;
  switch (view.kind) {
    case "text":
      return escape(view.text.plain);
    case "break":
      return " ".repeat(view.spaces);
    case "newline":
      return "  \n";
    case "sequence":
      return view.items.map((each) => render(each, depth)).join("");
    case "box":
    case "indent":
    case "styled":
    case "attributes":
      return render(view.body, depth);
    case "hyperlink": {
      const label = oneLine(view.label) || escape(view.url);
      const isSafe = /^(https?|mailto):/i.test(view.url);
      return isSafe ? `[${label}](<${view.url.replace(/[<>\\|]/g, encodeURIComponent)}>)` : label;
    }
    case "paragraph":
      return block(part(view.body));
    case "lines":
    case "blocks":
    case "columns":
      return block(...view.items.map(part));
    case "section":
      return block(
        `${"#".repeat(Math.min(6, depth + 1))} ${oneLine(view.title)}`,
        toMarkdown(view.body, depth + 1),
      );
    case "indented":
    case "fold":
    case "panel":
      return block(bold(oneLine(view.title)), part(view.body).replace(/^/gm, "> "));
    case "preformatted":
      return block(fenced(view.text.plain, view.language));
    case "list":
      return block(
        view.items.map((each, i) =>
          item(view.start === undefined ? "- " : `${view.start + i}. `, part(each))
        ).join("\n"),
      );
    case "fields":
    case "alternatives":
      return block(
        view.entries.map(([label, content]) =>
          item("- ", toMarkdown([label, ": ", content], depth))
        ).join("\n"),
      );
    case "tree":
      return block(
        view.rows.map(({ label, depth }) => `${"  ".repeat(depth)}- ${oneLine(label)}`).join("\n"),
      );
    case "table": {
      const header = view.align.map((_, x) => oneLine(view.header?.[x]));
      const body = [...view.rows, ...view.footer ? [view.footer] : []].map((row) =>
        row.map(oneLine)
      );
      const rows = [header, view.align.map((side) => RULES[side]), ...body];
      return block(
        bold(oneLine(view.title)),
        rows.map((row) => `| ${row.join(" | ")} |`).join("\n"),
      );
    }
    default:
      return block(fenced(layout(doc, { width: 80, ascii: false }).plain));
  }
}

/** `depth` is how many sections lie around it. */
export function toMarkdown(doc: Printable, depth = 0): string {
  return render(doc, depth).split("\0").map((each) => each.trim()).filter(Boolean).join("\n\n");
}

if (import.meta.main) console.log(toMarkdown(gallery));
