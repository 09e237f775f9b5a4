/** Adds the stencil of a line of JSON to those that are known. */

import { copy, type int, isSame } from "../../kernel/machine.ts";
import { type LogRecord, nextSibling } from "../item.ts";
import { type Address, ValueType } from "../memory/codes.ts";
import { Field, fields, stencils, Step } from "../memory/schema.ts";
import { EMPTY_STRING, END_OF_LINE, END_OF_OBJECT } from "./stencil_reader.ts";

/** How many steps may be tried at one place in a line. */
const MAX_CHOICES = 12;
// A line that fits no stencil is read twice and adds to a debt, and one that fits pays one off. Too
// deep in debt, the stencils are dropped, and some lines are read without any.
const COST_OF_MISS = 4;
const MAX_DEBT = 1024;
const LINES_OF_REST = 8192;

/** Takes some room among the stencils, or gives 0. It is given back when they are dropped. */
export function takeRoom(bytes: int): Address {
  const start = stencils.room + stencils.usedBytes;
  if (start + bytes + 16 > stencils.END) return 0;
  stencils.usedBytes += bytes + 15 & ~15;
  return start;
}

/** Walks down the tree of steps beside a line, and adds the steps that are missing. */
class Learner {
  /** The step that was followed last, or 0 at the root. */
  step: Step = 0;
  /** Where the text of the next step starts in the line. */
  at: Address = 0;
  /** Whether the tree has no room for the stencil. */
  isStuck: boolean = false;

  /** Follows the steps of the fields from `field` to `end`, which have one parent. */
  followFields(field: Field, end: Field): void {
    for (; field < end && !this.isStuck; field = nextSibling(field)) {
      const type = Field.type(field), start = Field.start(field), stop = Field.end(field);
      const quotes = type === ValueType.String ? 1 : 0;
      if (this.follow(start === stop ? EMPTY_STRING : type, start - quotes)) {
        Step.setKeyStart(this.step, Field.keyStart(field) - this.at);
        Step.setKeyEnd(this.step, Field.keyEnd(field) - this.at);
        Step.setKeyFlags(this.step, Field.keyFlags(field));
        Step.setDepth(this.step, Field.depth(field));
      }
      if (type === ValueType.Object) {
        this.at = start;
        this.followFields(field + Field.SIZE, nextSibling(field));
        if (this.follow(END_OF_OBJECT, stop)) {
          Step.setObjectDistance(this.step, nextSibling(field) - field);
        }
      }
      this.at = stop + quotes;
    }
  }

  /** Goes on to the step whose text ends at `end`. Says whether that step had to be made. */
  follow(type: int, end: Address): boolean {
    if (this.isStuck) return false;
    const length = end - this.at;
    let step = this.step === 0 ? stencils.firstStep : Step.next(this.step), last = 0, choices = 0;
    for (; step !== 0; step = Step.other(last = step)) {
      const isAlike = Step.type(step) === type && Step.textLength(step) === length;
      if (isAlike && isSame(Step.text(step), this.at, length)) {
        this.step = step;
        return false;
      }
      choices++;
    }
    step = choices > MAX_CHOICES ? 0 : takeRoom(Step.SIZE + length);
    this.isStuck = step === 0;
    if (this.isStuck) return false;
    if (last !== 0) Step.setOther(last, step);
    else if (this.step !== 0) Step.setNext(this.step, step);
    else stencils.firstStep = step;
    Step.setType(this.step = step, type);
    Step.setNext(step, 0);
    Step.setOther(step, 0);
    Step.setNotes(step, 0);
    Step.setTextLength(step, length);
    copy(Step.text(step), this.at, length);
    return true;
  }
}

const learner = new Learner();

/** Remembers the stencil of the record that has just been read from `start` up to `lf`. */
export function learnStencil(record: LogRecord, start: Address, lf: Address): void {
  if (stencils.restingLines > 0) {
    stencils.restingLines--;
  } else if ((stencils.debt += COST_OF_MISS) > MAX_DEBT) {
    stencils.restingLines = LINES_OF_REST;
    stencils.debt = 0;
    stencils.firstStep = 0;
    stencils.usedBytes = 0;
  } else {
    learner.step = 0;
    learner.at = start;
    learner.isStuck = false;
    learner.followFields(fields.START, record.end);
    learner.follow(END_OF_LINE, lf + 1);
  }
}
