/** The parts of a structured document. All have an HTML form, and all but links start a line. */

import { describe } from "../errors/describe.ts";
import { expectInteger, expectString, wrongType } from "../errors/expect.ts";
import { concat } from "../template/compose.ts";
import { link } from "../template/styles.ts";
import type { Text } from "../template/template.ts";
import { escapeMarkup, safeHref } from "../text/page.ts";
import type { PackedStyle } from "../style/style.ts";
import { isBareText } from "./bare_text.ts";
import {
  align,
  asciiFallback,
  fill,
  horizontal,
  indent,
  join,
  newline,
  space,
  styled,
} from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";
import { type Draw, element, Node, nodeOf } from "./doc_node.ts";
import { flowing, spacedWords } from "./flow.ts";
import type { Recipe } from "./node_shapes.ts";
import { filledLines } from "./prose.ts";

/** Labels, each with a document: an object, or pairs where order or repeats matter. */
export type Labeled<Labels extends PropertyKey = string> =
  | { readonly [Label in Labels]: Printable }
  | Iterable<readonly [label: string | Text, content: Printable]>;

/** The style of an element that adds no room above or below itself. */
const TIGHT = 'style="margin:0"';

/** The least room in which a value that does not fit on one line stays beside its label. */
const NARROWEST_VALUE = 10;

function pairsOf(entries: Labeled): (readonly [string | Text, Printable])[] {
  if (typeof entries !== "object" || entries === null) {
    throw wrongType("build a document", "the labelled parts", "an object or pairs", entries);
  }
  return Symbol.iterator in entries ? [...entries] : Object.entries(entries);
}

/** The HTML form of some nodes, each between the tags `open` and `close`. */
function tagged(open: string, nodes: readonly Node[], close: string): (string | Node)[] {
  return nodes.flatMap((node) => [open, node, close]);
}

/** The node for an item of `lines`. One line of text is wrapped only where it does not fit. */
function keptIfFitting(item: Printable): Node {
  const kept = nodeOf(item);
  if (kept.shape.kind !== "text" || !isBareText(item)) return kept;
  const draw: Draw = ({ column }, { width }) =>
    column + kept.extent.flat <= width ? kept : nodeOf(filledLines(item));
  return new Node({ kind: "drawing", draw }, kept.extent, { kind: "line", text: kept });
}

/** Documents one below another. Each argument is one line, even an array: spread a list of lines. */
export function lines(...items: Printable[]): Doc {
  const [nodes, rows] = [items.map(nodeOf), items.map(keptIfFitting)];
  return element(
    "block",
    { kind: "lines", items: rows },
    join(rows, newline),
    () => tagged('<div style="min-height:1lh">', nodes, "</div>"),
    () => ({ kind: "lines", items: [...nodes] }),
  );
}

/** Documents with an empty line between each two. */
export function blocks(...items: Printable[]): Doc {
  const nodes = items.map(flowing);
  return element("block", { kind: "blocks", items: nodes }, join(nodes, [newline, newline]), () => [
    '<div style="display:grid;gap:1em">',
    ...tagged("<div>", nodes, "</div>"),
    "</div>",
  ], () => ({ kind: "blocks", items: [...nodes] }));
}

/** Text that fills its lines. Several parts, such as text and a link, are joined by a {@linkcode space}. */
export function paragraph(...parts: Printable[]): Doc {
  const filled = parts.map((part, index) =>
    isBareText(part)
      ? spacedWords(part, { isBreakBefore: index > 0, isBreakAfter: index < parts.length - 1 })
      : part
  );
  const body = join(filled);
  return element(
    "block",
    { kind: "paragraph", body },
    fill(body),
    () => [`<p ${TIGHT}>`, nodeOf(horizontal(body)), "</p>"],
    () => ({ kind: "paragraph", body }),
  );
}

/** A heading with {@linkcode blocks} indented below it. Sections nest. */
export function section(title: Printable, ...items: Printable[]): Doc {
  const top = flowing(title), heading = nodeOf(styled("heading", top));
  const body = nodeOf(blocks(...items));
  const below = items.length > 0 ? indent(2, newline, body) : [];
  return element(
    "section",
    { kind: "section", title: top, body },
    [heading, below],
    ({ depth }) => {
      const tag = `h${Math.min(depth + 1, 6)}`;
      return [
        `<section><${tag} style="margin:0 0 .5em">`,
        heading,
        `</${tag}>`,
        body,
        "</section>",
      ];
    },
    () => ({ kind: "section", title: top, body }),
  );
}

/** A header with one document indented below it. */
export function indented(header: Printable, content: Printable): Doc {
  const [top, body] = [flowing(header), flowing(content)];
  return element(
    "block",
    { kind: "indented", title: top, body },
    [top, indent(2, newline, body)],
    () => [
      ...tagged("<div>", [top], "</div>"),
      ...tagged('<div style="margin-left:2ch">', [body], "</div>"),
    ],
    () => ({ kind: "indented", title: top, body }),
  );
}

/** Text whose lines and spaces are kept. In HTML, `language` names a class for a highlighter. */
export function preformatted(text: string | Text, language?: string): Doc {
  const body = nodeOf(styled("code", text));
  const name = language === undefined
    ? ""
    : ` class="language-${escapeMarkup(expectString("show code", "language", language))}"`;
  return element("block", { kind: "preformatted", body, language }, body, () => [
    `<pre style="margin:0;overflow-x:auto;font:inherit"><code${name} style="font:inherit">`,
    body,
    "</code></pre>",
  ], () => ({ kind: "preformatted", text: concat(text), language }));
}

/** A graph in Graphviz's language, shown as its source. */
export function graph(source: string): Doc {
  return preformatted(source, "dot");
}

/**
 * A list with a marker before each item. `marking` describes the markers for deep equality, and
 * `open` and `close` are the list's HTML tags.
 */
function markedList(
  items: readonly Printable[],
  marking: Recipe & { readonly start?: number },
  markerAt: (index: number) => Printable,
  [open, close]: readonly [string, string],
): Doc {
  const nodes = items.map(flowing);
  const rows = nodes.map((node, index) => [styled("note", markerAt(index)), " ", align(node)]);
  return element(
    "block",
    { ...marking, items: nodes },
    join(rows, newline),
    () => [open, ...tagged("<li>", nodes, "</li>"), close],
    () => ({ kind: "list", items: [...nodes], start: marking.start }),
  );
}

/** A list with a bullet before each item. `bullet` is for the terminal. */
export function bulletList(items: Iterable<Printable>, bullet?: Printable): Doc {
  const marker = nodeOf(bullet ?? asciiFallback("•", "*"));
  const tags = [`<ul ${TIGHT}>`, "</ul>"] as const;
  return markedList([...items], { kind: "bulletList", bullet: marker }, () => marker, tags);
}

/** A list with a number before each item. */
export function numberedList(items: Iterable<Printable>, start = 1): Doc {
  expectInteger("number a list", "start", start, 0);
  const all = [...items];
  const digits = `${start + all.length - 1}`.length;
  const markerAt = (index: number): string => `${start + index}.`.padStart(digits + 1);
  const tags = [`<ol start="${start}" ${TIGHT}>`, "</ol>"] as const;
  return markedList(all, { kind: "numberedList", start }, markerAt, tags);
}

/** A record: labels, with their documents lined up beside them, or below where there is no room. */
export function fields<Labels extends string>(entries: Labeled<Labels>): Doc {
  const pairs = pairsOf(entries).map(([label, content]) =>
    [nodeOf(styled("key", horizontal(spacedWords(label)))), flowing(content)] as const
  );
  const widest = pairs.reduce((most, [label]) => Math.max(most, label.extent.flat), 0);
  const needed = pairs.reduce(
    (most, [, { extent }]) =>
      Math.max(most, extent.mustBreak ? NARROWEST_VALUE : Math.min(extent.flat, NARROWEST_VALUE)),
    0,
  );
  const rows = (isBeside: boolean): Node =>
    nodeOf(
      join(
        pairs.map(([label, body]) =>
          isBeside
            ? [label, ":".padEnd(widest - label.extent.flat + 2), align(body)]
            : [label, ":", indent(2, newline, body)]
        ),
        newline,
      ),
    );
  const beside = rows(true);
  const draw: Draw = ({ column }, { width }) =>
    column + widest + 2 + needed <= width ? beside : rows(false);
  const drawing = new Node({ kind: "drawing", draw }, beside.extent);
  return element("block", { kind: "fields", entries: pairs }, drawing, () => [
    '<dl style="margin:0;display:grid;grid-template-columns:auto 1fr;column-gap:2ch">',
    ...pairs.flatMap(([label, body]) => ["<dt>", label, `</dt><dd ${TIGHT}>`, body, "</dd>"]),
    "</dl>",
  ], () => ({ kind: "fields", entries: pairs.map((pair) => [...pair]) }));
}

/** A link. Outside HTML the address follows the label, since not every terminal can open it. */
export function hyperlink(url: string | URL, label?: Printable): Doc {
  const target = link(url);
  const text = flowing(label ?? `${url}`), anchor = nodeOf(styled("link", styled(target, text)));
  const whole = nodeOf(
    label === undefined ? anchor : fill(anchor, space, styled("note", `(${url})`)),
  );
  return element(
    "inline",
    { kind: "hyperlink", url: `${url}`, label: label === undefined ? undefined : text },
    whole,
    () => [safeHref(target.style as PackedStyle) ? anchor : whole],
    () => ({
      kind: "hyperlink",
      url: target.style.link!.url,
      label: label === undefined ? undefined : nodeOf(label),
    }),
  );
}

function details(attributes: string, summary: Node, body: Node): (string | Node)[] {
  return [
    `<details${attributes}><summary>`,
    summary,
    '</summary><div style="margin-left:2ch">',
    body,
    "</div></details>",
  ];
}

/** A summary that opens to show more, in HTML. A terminal shows both. */
export function fold(
  summary: Printable,
  content: Printable,
  options: { open?: boolean } = {},
): Doc {
  const [top, body] = [flowing(summary), flowing(content)];
  const open = Boolean(options.open);
  const shown = [styled("note", asciiFallback("▾", "v")), " ", align(top, newline, body)];
  return element(
    "block",
    { kind: "fold", title: top, body, open },
    shown,
    () => details(open ? " open" : "", top, body),
    () => ({ kind: "fold", title: top, body }),
  );
}

/** Several views of one thing. A terminal shows the first; in HTML, opening one closes the others. */
export function alternatives<Labels extends string>(views: Labeled<Labels>): Doc {
  const pairs = pairsOf(views).map(([label, view]) => [nodeOf(label), flowing(view)] as const);
  return element(
    "block",
    { kind: "alternatives", entries: pairs },
    pairs[0]?.[1] ?? "",
    ({ serial }) =>
      pairs.flatMap(([label, view], index) =>
        details(` name="views-${serial}"${index === 0 ? " open" : ""}`, label, view)
      ),
    () => ({ kind: "alternatives", entries: pairs.map((pair) => [...pair]) }),
  );
}

/** Gives a document HTML attributes that cannot run code: `id`, `class`, `title`, `lang`, `role`, `data-…`, `aria-…`. */
export function withAttributes(
  attributes: Readonly<Record<string, string>>,
  content: Printable,
): Doc {
  const written = Object.entries(attributes).map(([name, value]) => {
    if (!/^(id|class|title|lang|role|(data|aria)-[a-z\d-]+)$/.test(name)) {
      const allowed = "id, class, title, lang, role, or a data- or aria- name";
      throw new RangeError(`Cannot set attribute ${describe(name)}: expected ${allowed}`);
    }
    return ` ${name}="${escapeMarkup(expectString("set an attribute", name, value))}"`;
  }).join("");
  const body = nodeOf(content);
  const isBlock = body.shape.kind === "block" || body.shape.kind === "section";
  const tag = isBlock ? "div" : "span";
  return element(
    isBlock ? "block" : "span",
    { kind: "attributes", attributes: written, body },
    body,
    () => [`<${tag}${written}>`, body, `</${tag}>`],
    () => ({ kind: "attributes", attributes: { ...attributes }, body }),
  );
}
