/** What is known of a document's size when it is made, so that laying out never looks ahead. */
export interface Extent {
  /** The columns up to the first newline, with no break taken. */
  readonly flat: number;
  readonly hasNewline: boolean;
  /** The columns up to the first break or newline. */
  readonly head: number;
  readonly hasBreak: boolean;
  /** The same, counting only the breaks that lie in no box, and so belong to the box around. */
  readonly ownHead: number;
  readonly hasOwnBreak: boolean;
  /** Whether a group around it cannot be one line. */
  readonly mustBreak: boolean;
  /** Whether any part has an HTML form of its own. */
  readonly hasElement: boolean;
  /** Whether any part can be written in HTML only in that form. */
  readonly hasStructure: boolean;
  /** How deep tables lie in tables. */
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
    mustBreak: false,
    hasElement: false,
    hasStructure: false,
    tableDepth: 0,
  };
}

export function breakExtent(spaces: number): Extent {
  return { ...textExtent(0), flat: spaces, hasBreak: true, hasOwnBreak: true };
}

export const NEWLINE_EXTENT: Extent = { ...breakExtent(0), hasNewline: true, mustBreak: true };

/** The extent of one document and then another. */
export function followedBy(a: Extent, b: Extent): Extent {
  return {
    flat: a.hasNewline ? a.flat : a.flat + b.flat,
    hasNewline: a.hasNewline || b.hasNewline,
    head: a.hasBreak ? a.head : a.head + b.head,
    hasBreak: a.hasBreak || b.hasBreak,
    ownHead: a.hasOwnBreak ? a.ownHead : a.ownHead + b.ownHead,
    hasOwnBreak: a.hasOwnBreak || b.hasOwnBreak,
    mustBreak: a.mustBreak || b.mustBreak,
    hasElement: a.hasElement || b.hasElement,
    hasStructure: a.hasStructure || b.hasStructure,
    tableDepth: Math.max(a.tableDepth, b.tableDepth),
  };
}

/** An extent that leaves room for either of two documents. */
export function eitherOf(a: Extent, b: Extent): Extent {
  const [flat, head, ownHead] = (["flat", "head", "ownHead"] as const).map((key) =>
    Math.max(a[key], b[key])
  ) as [number, number, number];
  return { ...followedBy(a, b), flat, head, ownHead };
}

/** How a box takes its breaks. */
export type BoxKind = "horizontal" | "vertical" | "group" | "fill";

export function boxExtent(kind: BoxKind, body: Extent): Extent {
  const { flat, hasNewline } = body;
  const boxed = { ...body, ownHead: flat, hasOwnBreak: hasNewline };
  if (kind === "horizontal") {
    return { ...boxed, head: flat, hasBreak: hasNewline, mustBreak: hasNewline };
  }
  return kind === "vertical" && body.hasOwnBreak ? { ...boxed, mustBreak: true } : boxed;
}
