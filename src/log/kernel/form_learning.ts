/** Adds the form of a line to those that are known. */

import { copy, type int, isSame, load32, store32 } from "../../kernel/machine.ts";
import {
  DEPTH,
  fieldsEnd,
  FLAGS,
  KEY_END,
  KEY_SHIFT,
  KEY_START,
  nextSibling,
  OBJECT,
  STRING,
  TYPE,
  VALUE_END,
  VALUE_START,
} from "./fields.ts";
import { CLOSING, EMPTY_STRING, ENDING, NEXT, OTHER, TEXT, TEXT_LENGTH } from "./forms.ts";
import {
  FIELD_BYTES,
  FIELDS,
  FIRST_STEP,
  FORM_DEBT,
  FORM_REST,
  STEPS,
  STEPS_END,
  STEPS_USED,
} from "./log_memory.ts";

/** How many steps may be tried at one place. */
const MAX_CHOICES = 12;
// A line that fits no form is read twice and adds to a debt, and one that fits pays one off. Too
// deep in debt, the forms are dropped, and some lines are read without any.
const COST_OF_MISS = 4;
const MAX_DEBT = 1024;
const LINES_OF_REST = 8192;

/** Takes some room among the steps, or gives 0. */
export function takeRoom(bytes: int): int {
  const start = STEPS + load32(STEPS_USED);
  if (start + bytes + 16 > STEPS_END) return 0;
  store32(STEPS_USED, load32(STEPS_USED) + (bytes + 15 & ~15));
  return start;
}

// While a form is learnt: the word that leads to the next step, or 0 if there is no room for the
// form, and how far the line has been gone through.
let link = 0;
let learnt = 0;

/** Goes on to the step whose text ends at `end`, which is made if need be. Gives it if it is new. */
function passStep(type: int, end: int): int {
  const length = end - learnt;
  for (let choices = 0; link !== 0 && load32(link) !== 0; choices++) {
    const step = load32(link);
    const isFit = load32(step + TYPE) === type && load32(step + TEXT_LENGTH) === length &&
      isSame(step + TEXT, learnt, length);
    link = isFit ? step + NEXT : choices < MAX_CHOICES ? step + OTHER : 0;
    if (isFit) return 0;
  }
  const step = link === 0 ? 0 : takeRoom(TEXT + length);
  if (step === 0) return link = 0;
  store32(link, step);
  store32(link = step + NEXT, 0);
  store32(step + OTHER, 0);
  store32(step + TYPE, type);
  store32(step + TEXT_LENGTH, length);
  copy(step + TEXT, learnt, length);
  return step;
}

function learnMembers(field: int, end: int): void {
  for (; field < end && link !== 0; field = nextSibling(field)) {
    const type = load32(field + TYPE), quotes = type === STRING ? 1 : 0;
    const start = load32(field + VALUE_START), stop = load32(field + VALUE_END);
    const step = passStep(start === stop ? EMPTY_STRING : type, start - quotes);
    if (step !== 0) {
      store32(step + KEY_START, load32(field + KEY_START) - learnt);
      store32(step + KEY_END, load32(field + KEY_END) - learnt);
      store32(step + FLAGS, load32(field + FLAGS) >> KEY_SHIFT << KEY_SHIFT);
      store32(step + DEPTH, load32(field + DEPTH));
    }
    if (type === OBJECT) {
      learnt = start;
      learnMembers(field + FIELD_BYTES, nextSibling(field));
      const closing = passStep(CLOSING, stop);
      if (closing !== 0) store32(closing + KEY_START, nextSibling(field) - field);
    }
    learnt = stop + quotes;
  }
}

/** Remembers the form of the line that `readJson` has just read. */
export function learnForm(start: int, feed: int): void {
  if (load32(FORM_REST) !== 0) {
    store32(FORM_REST, load32(FORM_REST) - 1);
    return;
  }
  store32(FORM_DEBT, load32(FORM_DEBT) + COST_OF_MISS);
  if (load32(FORM_DEBT) > MAX_DEBT) {
    store32(FORM_REST, LINES_OF_REST);
    store32(FORM_DEBT, 0);
    store32(FIRST_STEP, 0);
    store32(STEPS_USED, 0);
    return;
  }
  link = FIRST_STEP;
  learnt = start;
  learnMembers(FIELDS, fieldsEnd);
  passStep(ENDING, feed + 1);
}
