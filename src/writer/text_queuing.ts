/**
 * Adds a text to a batch by its shape's plan: the pens are on the shelf already, so only the values
 * are added. A step of a plan is some fixed text and the value after it.
 */

import type { Batch } from "../render/backend.ts";
import * as layout from "../render/batch_format.ts";
import { type Plan, planOf, stepsOf } from "../template/plan.ts";
import { type Body, Branch, type Child, Tree } from "../template/text_tree.ts";
import { Program } from "./program.ts";
import type { Queue } from "./queue.ts";
import { storeFraction, unroll, type Unrolled, USES_BEFORE_UNROLLING } from "./unrolling.ts";

// Engines fold a module's own constants into its code, but load imported ones each time.
const { BATCH_UNITS, BATCH_WORDS, MAX_PROGRAM_WORDS, OP_BITS } = layout;
const { OP_ENTER, OP_INTEGER, OP_TEXT } = layout;
const { styleOf } = Tree, { shapeOf } = Branch, findPlan = planOf;

const USES_BEFORE_PLANNING = 4;

/** The pens of a plan, and where they lie on a shelf. */
interface Pens {
  /** The pens as the backend reads them, or `undefined` if they are too large for a shelf. */
  readonly words: Int32Array | undefined;
  readonly quantizes: boolean;
  /** The place of the pen that each step enters. */
  readonly places: readonly number[];
  /** The id of the shelf that holds the pens. A reference would keep an old shelf's memory alive. */
  shelf: number;
  /** For each step, its pen's place on that shelf, shifted so that adding an `OP_` makes an operation. */
  readonly operations: Int32Array;
  uses: number;
  unrolled: Unrolled | undefined;
}

/** A second result of `append`: the step after the last child that it stored. */
let nextStep = 0;

function pensOf(tree: Tree, { target }: Plan): Pens {
  const program = new Program(target);
  const places = stepsOf(tree).map(({ spans, style }) =>
    program.addPen(style, "", program.addFixedText(spans))
  );
  const words = program.size > MAX_PROGRAM_WORDS ? undefined : program.store();
  return {
    words,
    quantizes: program.quantizes,
    places,
    shelf: -1,
    operations: new Int32Array(places.length),
    uses: 0,
    unrolled: undefined,
  };
}

/** Puts a plan's pens on the batch's shelf, if they are worth it and there is room. */
function shelve(queue: Queue, tree: Tree, plan: Plan): Pens | undefined {
  if (!plan.pens && plan.uses++ < USES_BEFORE_PLANNING) return undefined;
  const pens = (plan.pens ??= pensOf(tree, plan)) as Pens;
  const start = pens.words && queue.shelve(pens.words);
  if (start === undefined) return undefined;
  pens.shelf = queue.batch.shelf.id;
  pens.places.forEach((place, step) => pens.operations[step] = start + place << OP_BITS);
  return pens;
}

/** Stores an operation for each value, from `words[at]` on, and gives `text` with the strings added. */
function append(
  text: string,
  children: readonly Child[],
  operations: Int32Array,
  words: Int32Array,
  at: number,
  step: number,
): string {
  for (let i = 0; i < children.length; i++) {
    let value = children[i] as Child | Branch;
    if (typeof value !== "string" && typeof value !== "number") value = (value as Tree).body;
    if (typeof value === "string") {
      if (value.length === 0) continue;
      words[at] = operations[step]! + OP_TEXT;
      words[at + 1 | 0] = value.length;
      text += value;
    } else if (typeof value !== "number") {
      text = append(text, value.children, operations, words, at, step);
      at += 2 * (nextStep - step);
      step = nextStep;
      continue;
    } else if ((value | 0) === value) {
      words[at] = operations[step]! + OP_INTEGER;
      words[at + 1 | 0] = value;
    } else {
      text += storeFraction(value, operations[step]!, words, at);
    }
    at = at + 2 | 0;
    step = step + 1 | 0;
  }
  nextStep = step;
  return text;
}

function appendAll({ text, words, wordCount }: Batch, body: Body, pens: Pens): string {
  if (typeof body !== "object") return append(text, [body], pens.operations, words, wordCount, 0);
  if (++pens.uses === USES_BEFORE_UNROLLING) pens.unrolled = unroll(body);
  return append(text, body.children, pens.operations, words, wordCount, 0);
}

/** Queues all of a tree by its shape's plan. If it has none, or does not fit, queues nothing and gives false. */
export function queueText(queue: Queue, tree: Tree): boolean {
  const { body } = tree, style = styleOf(tree);
  const owner = typeof body === "string"
    ? body.length > 0 ? style : undefined
    : typeof body === "number"
    ? style
    : shapeOf(body);
  if (owner === undefined) return false;
  const plan = findPlan(owner, style, queue.target);
  if (plan === undefined) return false;
  const { batch } = queue;
  const known = plan.pens as Pens | undefined;
  const pens = known !== undefined && known.shelf === batch.shelf.id
    ? known
    : shelve(queue, tree, plan);
  if (pens === undefined) return false;

  const { words, wordCount } = batch, { operations } = pens;
  const last = pens.places.length - 1, end = wordCount + 2 * last + 2;
  if (end > BATCH_WORDS) return false;
  const text = pens.unrolled !== undefined
    ? pens.unrolled(batch.text, (body as Branch).children, operations, words, wordCount)
    : appendAll(batch, body, pens);
  if (text === undefined || text.length > BATCH_UNITS) return false;
  words[end - 2] = operations[last]! + OP_ENTER;
  words[end - 1] = 0;
  batch.text = text;
  batch.wordCount = end;
  if (pens.quantizes) batch.quantizes = true;
  return true;
}
