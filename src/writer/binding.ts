/** Turns a template into a function that appends its values to a queue. */

import {
  BATCH_UNITS,
  BATCH_WORDS,
  DEFAULT_PEN,
  OP_BITS,
  OP_INTEGER,
  OP_LITERAL,
  OP_TEXT,
  OP_THOUSANDTHS,
  OP_VERBATIM,
} from "../render/layout.ts";
import { isolateLineEndings } from "../render/painter.ts";
import type { Target } from "../render/target.ts";
import type { PackedSpan } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import type { Values } from "../template/field.ts";
import { expectValues, resolve } from "../template/resolve.ts";
import { type Reading, Specializer } from "../template/specializer.ts";
import type { Part } from "../template/tree.ts";
import { penSize, storePen } from "./pens.ts";
import type { Queue } from "./queue.ts";

/** A larger template leaves too little of a batch for its lines, and takes the general route. */
const MAX_PROGRAM_WORDS = BATCH_WORDS / 4;

/** What a bound template needs of its writer. */
export interface BindingHost {
  readonly queue: Queue;
  /** Called before a template's first line in each batch. False sends it the general route. */
  mayQueue(): boolean;
  /** The general route. */
  writeSpans(spans: readonly PackedSpan[]): void;
}

/** A template's pens and fixed text, which are copied into each batch that uses them. */
class Program {
  size = 0;
  /** The serial of the batch that holds the copy. */
  serial = -1;
  /** Where that copy starts, shifted as in an operation. */
  base = 0;
  readonly #target: Target;
  readonly #pens: { at: number; style: PackedStyle; bytes: Uint8Array }[] = [];
  #words: Int32Array | undefined;
  #quantizes = false;

  constructor(target: Target) {
    this.#target = target;
  }

  /** Adds a pen with fixed text. Gives an operation on it, less `base`, and the text's length. */
  addPen(style: PackedStyle, opcode: number, text = ""): [operation: number, length: number] {
    const pen = {
      at: this.size,
      style: this.#target.level === 0 ? PLAIN : style,
      bytes: new TextEncoder().encode(text),
    };
    this.#pens.push(pen);
    this.size += penSize(pen.style, pen.bytes.length);
    return [pen.at << OP_BITS | opcode, pen.bytes.length];
  }

  copyTo(queue: Queue): void {
    const start = queue.reserve(this.size);
    queue.words.set(this.#words ??= this.#store(), start);
    queue.quantizes ||= this.#quantizes;
    this.base = start << OP_BITS;
    this.serial = queue.serial;
  }

  #store(): Int32Array {
    const words = new Int32Array(this.size);
    for (const { at, style, bytes } of this.#pens) {
      if (storePen(words, at, style, this.#target, bytes)) this.#quantizes = true;
    }
    return words;
  }
}

/** The code for one operation: its two words and, for a value, the text that it adds. */
interface Operation {
  readonly head: string;
  readonly argument: string;
  readonly text?: string;
}

/** Adds the code that decides how a value is written. */
function classify(code: Specializer, program: Program, reading: Reading): Operation {
  const { hole: { field }, variants, variant, shown, known } = reading;
  const [head, argument, text] = [`${shown}Head`, `${shown}Argument`, `${shown}Text`];
  const pens = variants.map(({ style, text }) => program.addPen(style, OP_LITERAL, text));
  const pick = (word: 0 | 1): string =>
    pens.length === 1
      ? `${pens[0]![word]}`
      : `${code.constant(Int32Array.from(pens, (pen) => pen[word]))}[${variant}]`;

  // A number with at most ten digits is the only decimal that short to give its double, so the
  // backend's digits are those of `String`.
  code.add(`let ${head} = ${pick(0)}, ${argument} = 0, ${text} = "";
    if (${known ? `${known} !== undefined` : "false"}) ${argument} = ${pick(1)};
    else if (typeof ${shown} === "object") regular = false;
    else if (typeof ${shown} === "number" && (${argument} = ${shown} | 0) === ${shown}) {
      ${head} += ${OP_INTEGER};
    } else if (
      typeof ${shown} === "number" &&
      (${argument} = Math.round(${shown} * 1000) | 0) / 1000 === ${shown}
    ) {
      ${head} += ${OP_THOUSANDTHS};
    } else {
      ${head} += ${field.trusted ? OP_VERBATIM : OP_TEXT};
      ${argument} = (${text} += ${shown}).length;
    }`);
  return { head: `base + ${head}`, argument, text };
}

function specialize(code: Specializer, host: BindingHost): ((values: Values) => void) | undefined {
  const { queue } = host;
  const program = new Program(queue.target);
  const operations: Operation[] = [];
  let endsPlain = true;
  code.add("let regular = true;");
  for (const step of code.steps) {
    if ("hole" in step) {
      operations.push(classify(code, program, step));
      endsPlain = false;
      continue;
    }
    for (const { text, style } of isolateLineEndings(step)) {
      const [operation, length] = program.addPen(style, OP_LITERAL, text);
      operations.push({ head: `base + ${operation}`, argument: `${length}` });
      endsPlain = style === PLAIN;
    }
  }
  if (!endsPlain) {
    operations.push({ head: `${DEFAULT_PEN << OP_BITS | OP_LITERAL}`, argument: "0" });
  }
  if (program.size > MAX_PROGRAM_WORDS) return undefined;

  const lineWords = operations.length * 2;
  function join(): boolean {
    if (!queue.hasRoom(2 + program.size + lineWords, 0) || !host.mayQueue()) return false;
    program.copyTo(queue);
    return true;
  }

  const texts = operations.flatMap(({ text }) => text ?? []);
  code.add(`const queue = ${code.constant(queue)}, program = ${code.constant(program)};
    if (
      !regular || queue.wordCount > ${BATCH_WORDS - lineWords} ||
      ${["queue.text", ...texts].map((text) => `${text}.length`).join(" + ")} > ${BATCH_UNITS} ||
      (program.serial !== queue.serial && !${code.constant(join)}())
    ) ${code.bailOut((spans) => host.writeSpans(spans))}
    const words = ${code.constant(queue.words)}, at = queue.wordCount, base = program.base;`);
  operations.forEach(({ head, argument }, i) => {
    code.add(`words[at + ${i * 2}] = ${head}; words[at + ${i * 2 + 1}] = ${argument};`);
  });
  code.add(`queue.wordCount = at + ${lineWords};`);
  code.add(`queue.text = ${["queue.text", ...texts].join(" + ")};`);
  return code.build();
}

/** A function that writes `parts`. It reads every value before it queues any. */
export function bindParts(parts: readonly Part[], host: BindingHost): (values: Values) => void {
  const code = Specializer.for(parts);
  return (code && specialize(code, host)) ??
    ((values) => host.writeSpans(resolve(parts, expectValues(values))));
}
