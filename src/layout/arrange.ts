/** Chooses the breaks of a document, in one pass over it and with a stack of its own. */

import type { PackedSpan } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import type { BoxKind } from "./doc.ts";
import type { Setting } from "./layout_options.ts";
import type { Arrangeable as Node } from "./node_shapes.ts";
import { fillsBlanks, LineBuilder } from "./line_builder.ts";

/** The columns that indentation always leaves, so that deep nesting stays readable, and output small. */
const KEPT_COLUMNS = 8;
const MAX_INDENT = 512;

/**
 * Which breaks are taken. `flat` takes none at any depth, and `broken` all of a box's own. The
 * other modes are named after the functions of `boxes.ts` that ask for them.
 */
type Mode = "flat" | "broken" | "hbox" | "fill" | "structural";

/** What a node inherits from the nodes around it. */
interface Context {
  readonly style: PackedStyle;
  readonly indent: number;
  readonly mode: Mode;
}

/** A node that waits on the stack to be laid out. */
interface Task {
  /** The node, or `undefined` to mark the end of a block. */
  readonly node: Node | undefined;
  readonly context: Context;
  /** The columns that follow the node before any break. */
  readonly trail: number;
  /** The columns that follow the node before the next break of the box that it lies in. */
  readonly ownTrail: number;
}

function modeOf(box: BoxKind, outer: Mode, isFitting: boolean): Mode {
  if (outer === "flat" || box === "horizontal") return "flat";
  if (box === "vertical") return "broken";
  return isFitting ? "flat" : box === "group" ? "broken" : box;
}

/** Stacks the children of a list, last first, so that each knows the columns that follow it. */
function pushChildren(tasks: Task[], children: readonly Node[], task: Task): void {
  let { trail, ownTrail } = task;
  for (let i = children.length - 1; i >= 0; i--) {
    const node = children[i]!;
    tasks.push({ node, context: task.context, trail, ownTrail });
    const { head, hasBreak, ownHead, hasOwnBreak, innerHead, hasInnerBreak } = node.extent;
    if (task.context.mode === "hbox") trail = hasInnerBreak ? innerHead : innerHead + trail;
    else trail = hasBreak ? head : head + trail;
    ownTrail = hasOwnBreak ? ownHead : ownHead + ownTrail;
  }
}

/** The spans of a document, with a newline between its lines. */
export function arrange(root: Node, setting: Setting, style = PLAIN): readonly PackedSpan[] {
  const { width } = setting;
  const maxIndent = Math.min(MAX_INDENT, Math.max(width - KEPT_COLUMNS, Math.floor(width / 2)));
  const output = new LineBuilder();
  const tasks: Task[] = [
    { node: root, context: { style, indent: 0, mode: "fill" }, trail: 0, ownTrail: 0 },
  ];

  for (let task; (task = tasks.pop());) {
    const { node, context } = task;
    if (!node) {
      output.isAfterBlock = true;
      continue;
    }
    const { shape, extent } = node;
    const indent = Math.max(0, Math.min(context.indent, maxIndent));
    const column = output.isAfterBlock ? indent : output.column;

    switch (shape.kind) {
      case "text":
        if (output.isAfterBlock) output.newline(indent);
        output.write(shape.spans, extent.flat, context.style);
        break;
      case "padding":
        if (context.mode !== "flat" && column + extent.flat + task.ownTrail > width) break;
        if (output.isAfterBlock) output.newline(indent);
        // Blanks that do not show wait for text, so that no line ends in them.
        if (shape.spans.some(({ style }) => fillsBlanks(style))) {
          output.write(shape.spans, extent.flat, context.style);
        } else output.space(extent.flat, context.style.merge(shape.spans[0]!.style));
        break;
      case "newline":
        output.newline(indent);
        break;
      case "break": {
        const { mode } = context;
        const isFull = (mode === "fill" || mode === "structural") &&
          output.column + extent.flat + task.ownTrail > width;
        const isDue = isFull || (mode === "structural" && output.lineIndent > indent);
        if (mode === "broken" || (isDue && output.hasText)) output.newline(indent);
        else if (isFull) break;
        else if (shape.spans) output.write(shape.spans, extent.flat, context.style);
        else output.space(extent.flat, context.style);
        break;
      }
      case "list":
        pushChildren(tasks, shape.children, task);
        break;
      case "box": {
        const isFitting = !extent.mustBreak && column + extent.flat + task.trail <= width;
        const mode = modeOf(shape.box, context.mode, isFitting);
        tasks.push({
          ...task,
          node: shape.body,
          context: { ...context, mode },
          ownTrail: task.trail,
        });
        break;
      }
      case "indent": {
        output.isAtAnchor ||= shape.by === "align";
        const inner = shape.by === "align" ? column : context.indent + shape.by;
        tasks.push({ ...task, node: shape.body, context: { ...context, indent: inner } });
        break;
      }
      case "style": {
        const inner = typeof shape.style === "string" ? setting.styles[shape.style] : shape.style;
        const style = context.style.merge(inner);
        tasks.push({ ...task, node: shape.body, context: { ...context, style } });
        break;
      }
      case "fallback":
        tasks.push({ ...task, node: setting.isAscii ? shape.ascii : shape.body });
        break;
      case "drawing": {
        const substitute = shape.draw(output, setting, context.style);
        if (substitute) tasks.push({ ...task, node: substitute });
        break;
      }
      case "clinging":
        output.isAfterBlock = false;
        tasks.push({ ...task, node: shape.body });
        break;
      case "inline":
      case "span":
        tasks.push({ ...task, node: shape.body });
        break;
      default:
        output.startBlock(indent);
        tasks.push({ ...task, node: undefined });
        tasks.push({
          node: shape.body,
          context: { ...context, mode: "fill" },
          trail: 0,
          ownTrail: 0,
        });
    }
  }
  return output.spans;
}
