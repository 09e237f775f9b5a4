/** Turns a template into a function that appends its values to a queue. */

import {
  BATCH_UNITS,
  BATCH_WORDS,
  MAX_PROGRAM_WORDS,
  OP_BITS,
  OP_ENTER,
  OP_INTEGER,
  OP_TEXT,
  OP_THOUSANDTHS,
  OP_VERBATIM,
} from "../render/batch_format.ts";
import type { PackedSpan } from "../style/span.ts";
import { expectValues, resolve } from "../template/resolve.ts";
import { type Gap, type SlotCode, Specializer } from "../template/specializer.ts";
import type { Part, Values } from "../template/text_tree.ts";
import { Program } from "./program.ts";
import { NEARLY_FULL_UNITS, NEARLY_FULL_WORDS, type Queue } from "./queue.ts";

/** What a bound template needs of its Writer. */
export interface BindingHost {
  /** The Writer's queue, which is replaced when the colour level changes. */
  queue: Queue;
  /**
   * Called before a template's first line in each batch. If it gives false, the line goes to
   * `writeSpans`.
   */
  mayQueue(): boolean;
  flush(): void;
  /** Writes a line span by span, where the generated code cannot queue it. */
  writeSpans(spans: readonly PackedSpan[]): void;
}

/** The code for one operation: its two words and, for a value, the text that it adds. */
interface Operation {
  readonly head: string;
  readonly argument: string;
  readonly text?: string;
}

/**
 * Adds the pens that lead across a gap, and gives an expression for the one to enter. Each pair of
 * variants gets its own, so that the bytes which a pen keeps are seldom the wrong ones.
 */
function lead(code: Specializer, program: Program, gap: Gap): string {
  const last = program.addFixedText(gap.spans);
  return code.choose(gap, (_, to) => program.addPen(to.style, to.text, last) << OP_BITS);
}

/** Adds the code that decides how a value is written. */
function classify(code: Specializer, pen: string, { placed, shown, known }: SlotCode): Operation {
  const [head, argument, text] = [`${shown}Head`, `${shown}Argument`, `${shown}Text`];
  // No shorter decimal gives the same double as one of at most ten digits. So for integers and
  // thousandths, the backend writes the same digits as `String` would.
  code.add(`let ${head} = ${pen}, ${argument} = 0, ${text} = "";
    if (${known ? `${known} !== undefined` : "false"}) ${head} += ${OP_ENTER};
    else if (typeof ${shown} === "string") {
      ${head} += ${placed.slot.trusted ? OP_VERBATIM : OP_TEXT};
      ${argument} = (${text} = ${shown}).length;
    } else if (typeof ${shown} !== "number") regular = false;
    else if ((${argument} = ${shown} | 0) === ${shown}) ${head} += ${OP_INTEGER};
    else if ((${argument} = Math.round(${shown} * 1000) | 0) / 1000 === ${shown}) {
      ${head} += ${OP_THOUSANDTHS};
    } else {
      ${head} += ${OP_TEXT};
      ${argument} = (${text} += ${shown}).length;
    }`);
  return { head, argument, text };
}

function specialize(
  code: Specializer,
  parts: readonly Part[],
  host: BindingHost,
): ((values: Values) => void) | undefined {
  const { queue } = host;
  const program = new Program(queue.target);
  let rebound: ((values: Values) => void) | undefined;
  const forward = (values: Values): void => (rebound ??= bindParts(parts, host))(values);
  code.addFirst(`if (${code.constant(host)}.queue !== ${code.constant(queue)}) {
    return ${code.constant(forward)}(values);
  }`);
  code.add("let regular = true;");
  const operations = code.gaps.map((gap): Operation => {
    const pen = lead(code, program, gap);
    return gap.after
      ? classify(code, pen, gap.after)
      : { head: `${pen} + ${OP_ENTER}`, argument: "0" };
  });
  if (program.size > MAX_PROGRAM_WORDS) return undefined;

  const lineWords = operations.length * 2;
  const join = (): boolean => host.mayQueue() && host.queue === queue && program.join(queue);
  const texts = operations.flatMap(({ text }) => text ?? []);
  code.add(`const { batch } = ${code.constant(queue)}, program = ${code.constant(program)};
    if (
      !regular || batch.wordCount > ${BATCH_WORDS - lineWords} ||
      ${["batch.text", ...texts].map((text) => `${text}.length`).join(" + ")} > ${BATCH_UNITS} ||
      (program.batch !== batch && !${code.constant(join)}())
    ) ${code.bailOut((spans) => host.writeSpans(spans))}
    const words = ${code.constant(queue.batch.words)}, at = batch.wordCount, base = program.base;`);
  operations.forEach(({ head, argument }, i) => {
    code.add(`words[at + ${i * 2}] = base + ${head}; words[at + ${i * 2 + 1}] = ${argument};`);
  });
  code.add(`batch.wordCount = at + ${lineWords};`);
  code.add(`batch.text = ${["batch.text", ...texts].join(" + ")};`);
  code.add(`if (at > ${NEARLY_FULL_WORDS} || batch.text.length > ${NEARLY_FULL_UNITS}) {
    ${code.constant(host)}.flush();
  }`);
  return code.build();
}

/** A function that writes `parts`. It reads every value before it queues any. */
export function bindParts(parts: readonly Part[], host: BindingHost): (values: Values) => void {
  const code = Specializer.for(parts);
  return (code && specialize(code, parts, host)) ??
    ((values) => host.writeSpans(resolve(parts, expectValues(values))));
}
