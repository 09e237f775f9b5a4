import type { BoxKind } from "./doc.ts";

/** What is known of a document's size when it is made, so that laying out never looks ahead. */
export interface Extent {
  /** The columns up to the first newline, with no break taken. */
  readonly flat: number;
  readonly hasNewline: boolean;
  /** The columns up to the first break or newline. */
  readonly head: number;
  readonly hasBreak: boolean;
  /**
   * The columns up to the first newline or own break. A document's own breaks lie in none of its
   * boxes, and so belong to the box around it.
   */
  readonly ownHead: number;
  readonly hasOwnBreak: boolean;
  /** The columns up to the first newline, or the first break in one of the document's boxes. */
  readonly innerHead: number;
  readonly hasInnerBreak: boolean;
  /** Whether a group around the document cannot be one line. */
  readonly mustBreak: boolean;
  /** Whether any part has an HTML form of its own. */
  readonly hasElement: boolean;
  /** Whether any part must be written in its HTML form, as every element but an inline one must. */
  readonly hasStructure: boolean;
  /**
   * How many levels of tables, panels, columns and trees lie within one another in the document.
   */
  readonly tableDepth: number;
}

export function textExtent(columns: number): Extent {
  return {
    flat: columns,
    hasNewline: false,
    head: columns,
    hasBreak: false,
    ownHead: columns,
    hasOwnBreak: false,
    innerHead: columns,
    hasInnerBreak: false,
    mustBreak: false,
    hasElement: false,
    hasStructure: false,
    tableDepth: 0,
  };
}

export function breakExtent(spaces: number): Extent {
  return { ...textExtent(0), flat: spaces, innerHead: spaces, hasBreak: true, hasOwnBreak: true };
}

export const NEWLINE_EXTENT: Extent = {
  ...breakExtent(0),
  hasNewline: true,
  hasInnerBreak: true,
  mustBreak: true,
};

/** The extent of one document and then another. */
export function followedBy(a: Extent, b: Extent): Extent {
  return {
    flat: a.hasNewline ? a.flat : a.flat + b.flat,
    hasNewline: a.hasNewline || b.hasNewline,
    head: a.hasBreak ? a.head : a.head + b.head,
    hasBreak: a.hasBreak || b.hasBreak,
    ownHead: a.hasOwnBreak ? a.ownHead : a.ownHead + b.ownHead,
    hasOwnBreak: a.hasOwnBreak || b.hasOwnBreak,
    innerHead: a.hasInnerBreak ? a.innerHead : a.innerHead + b.innerHead,
    hasInnerBreak: a.hasInnerBreak || b.hasInnerBreak,
    mustBreak: a.mustBreak || b.mustBreak,
    hasElement: a.hasElement || b.hasElement,
    hasStructure: a.hasStructure || b.hasStructure,
    tableDepth: Math.max(a.tableDepth, b.tableDepth),
  };
}

/** An extent that leaves room for either of two documents. */
export function eitherOf(a: Extent, b: Extent): Extent {
  const widths = (["flat", "head", "ownHead", "innerHead"] as const)
    .map((key) => [key, Math.max(a[key], b[key])]);
  return { ...followedBy(a, b), ...Object.fromEntries(widths) };
}

export function boxExtent(kind: BoxKind, body: Extent): Extent {
  const { flat, hasNewline } = body;
  const [head, hasBreak] = kind === "horizontal"
    ? [flat, hasNewline]
    : kind === "hbox"
    ? [body.innerHead, body.hasInnerBreak]
    : [body.head, body.hasBreak];
  const mustBreak = kind === "horizontal"
    ? hasNewline
    : body.mustBreak || (kind === "vertical" && body.hasOwnBreak);
  const own = { ownHead: flat, hasOwnBreak: hasNewline };
  return { ...body, ...own, head, hasBreak, innerHead: head, hasInnerBreak: hasBreak, mustBreak };
}
