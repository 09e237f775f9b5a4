import { wrongType } from "../errors/expect.ts";
import { PLAIN } from "../style/style.ts";
import { join, newline } from "./boxes.ts";
import type { Doc, Printable } from "./doc.ts";
import { NEWLINE_EXTENT } from "./extent.ts";
import { type Draw, element, Node, nodeOf } from "./doc_node.ts";
import { Cell, MAX_TABLE_DEPTH } from "./table_cell.ts";

/** A label with what lies below it. */
export interface Branch {
  /** What the branch is called. */
  readonly label: Printable;
  /** What lies below the label. Text or a document in place of a branch is a leaf. */
  readonly children?: Iterable<Branch | Printable> | undefined;
}

interface Row {
  readonly label: Cell;
  readonly depth: number;
  readonly isLast: boolean;
}

const ACTION = "make a tree";
/**
 * The guides in Unicode and in ASCII: before a child, before the last child, below a child and
 * below the last child.
 */
const GUIDES = [["├── ", "└── ", "│   ", "    "], ["|-- ", "`-- ", "|   ", "    "]] as const;
const GUIDE_WIDTH = 4;
/** The least room for a label. One that lies too deep for that shows only its nearest guides. */
const NARROWEST = 8;
const MOST_GUIDES = 128;

function isBranch(item: Branch | Printable): item is Branch {
  return typeof item === "object" && item !== null && "label" in item;
}

/** Every label in reading order. */
function rowsOf(root: Branch): Row[] {
  if (!isBranch(root)) throw wrongType(ACTION, "its root", "{ label, children }", root);
  const rows: Row[] = [], open = new Set<unknown>();
  const stack = [{
    parent: undefined as Branch | undefined,
    items: [root] as (Branch | Printable)[],
  }];
  for (let top; (top = stack.at(-1));) {
    if (top.items.length === 0) {
      open.delete(stack.pop()!.parent);
      continue;
    }
    const item = top.items.pop()!;
    const { label, children = [] } = isBranch(item) ? item : { label: item };
    rows.push({ label: new Cell(label), depth: stack.length - 1, isLast: top.items.length === 0 });
    if (!isBranch(item)) continue;
    if (typeof children !== "object" || !children?.[Symbol.iterator]) {
      throw wrongType(ACTION, "children", "an array", children);
    }
    if (open.has(item)) throw new TypeError(`Cannot ${ACTION}: a branch holds itself`);
    open.add(item);
    stack.push({ parent: item, items: [...children].reverse() });
  }
  return rows;
}

function htmlOf(rows: readonly Row[]): (string | Node)[] {
  const line = "1px solid #8888";
  return rows.flatMap(({ label, depth, isLast }, index) => {
    const rise = depth - (rows[index + 1]?.depth ?? 0);
    const guide = `<li style="position:relative;padding-left:3ch;border-left:${
      isLast ? "1px solid transparent" : line
    }"><span style="position:absolute;left:-1px;width:2ch;height:.5lh;border-bottom:${line}${
      isLast ? `;border-left:${line}` : ""
    }"></span>`;
    const end = rise < 0
      ? '<ul style="margin:0 0 0 .5ch;padding:0;list-style:none">'
      : (depth > 0 ? "</li>" : "") + "</ul></li>".repeat(rise);
    // The root is no item of a list.
    return [
      depth > 0 ? guide : "<div>",
      nodeOf(label.content),
      index < rows.length - 1 ? end : `${end.replace(/<\/li>$/, "")}</div>`,
    ];
  });
}

/**
 * A label with its children below it, joined by guides.
 *
 * @example
 * ```ts
 * import { layout, tree } from "@tinct/tinct/layout";
 * import assert from "node:assert/strict";
 *
 * const files = tree({ label: "app", children: [{ label: "src", children: ["a.ts"] }, "mod.ts"] });
 * assert.equal(layout(files, { ascii: false }).plain, "app\n├── src\n│   └── a.ts\n└── mod.ts");
 * ```
 */
export function tree(root: Branch): Doc {
  const rows = rowsOf(root);
  const tableDepth = rows.reduce((most, { label }) => Math.max(most, label.tableDepth + 1), 1);
  const draw: Draw = (output, setting, style) => {
    const left = output.column, room = setting.width - left;
    if (room < 2 || tableDepth > MAX_TABLE_DEPTH) {
      return nodeOf(join(rows.map(({ label }) => label.content), newline));
    }
    const [child, lastChild, below, belowLast] = GUIDES[Number(setting.isAscii)]!;
    const levels = Math.max(0, Math.min(MOST_GUIDES, Math.floor((room - NARROWEST) / GUIDE_WIDTH)));
    const trail: string[] = [];
    rows.forEach(({ label, depth, isLast }, index) => {
      trail.length = Math.max(0, depth - 1);
      if (depth > 0) trail.push(isLast ? belowLast : below);
      const later = trail.slice(Math.max(0, depth - levels)).join("");
      const first = later && later.slice(0, -GUIDE_WIDTH) + (isLast ? lastChild : child);
      const lines = label.linesWithin(room - later.length, setting);
      (lines.length > 0 ? lines : [{ spans: [], columns: 0 }]).forEach(({ spans, columns }, at) => {
        if (index > 0 || at > 0) output.newline(left);
        const guides = (at === 0 ? first : later).trimEnd();
        if (guides) output.writeNarrow(guides, style.merge(setting.styles.border));
        output.space(later.length - guides.length, PLAIN);
        if (columns > 0) output.write(spans, columns, style);
      });
    });
    return undefined;
  };
  const drawing = new Node({ kind: "drawing", draw }, { ...NEWLINE_EXTENT, tableDepth });
  return element(
    "block",
    { kind: "tree", rows: rows.map(({ label, depth }) => ({ label: label.data, depth })) },
    drawing,
    () => htmlOf(rows),
    () => ({
      kind: "tree",
      rows: rows.map(({ label, depth }) => ({ label: nodeOf(label.content), depth })),
    }),
  );
}
