/** Changing from role to role. Functions take the output address `at` and return the next one. */

import { changePen, copy, type int, load32, store32, store8 } from "../../kernel/machine.ts";
import { copyStyle, quantizePen } from "../../kernel/kernel_pens.ts";
import { SPACE } from "./ascii.ts";
import {
  CLEAR_ROLES,
  INPUT_PEN,
  ROLE_COUNT,
  ROLE_INPUT,
  ROLE_PEN_BYTES,
  ROLE_PENS,
  ROLE_PLAIN,
  TRANSITION_BYTES,
  TRANSITIONS,
} from "./log_memory.ts";

/** Every line starts and ends in the plain role. */
let current = ROLE_PLAIN;
let isMuted = false;

/** While muted, every role is the plain one. */
export function setMuted(value: boolean): void {
  isMuted = value;
}

/** @inline */
export function currentRole(): int {
  return current;
}

function penOf(role: int): int {
  return ROLE_PENS + role * ROLE_PEN_BYTES;
}

function diffRoles(at: int, from: int, to: int, transition: int): int {
  quantizePen(penOf(to));
  const end = changePen(at, penOf(from), penOf(to));
  // The input's style changes, so what leads from it cannot be kept.
  if (from !== ROLE_INPUT) {
    store32(transition, end - at + 1);
    copy(transition + 4, at, end - at);
  }
  return end;
}

/** @inline */
export function setRole(at: int, role: int): int {
  const from = current;
  current = isMuted ? ROLE_PLAIN : role;
  const transition = TRANSITIONS + (from * ROLE_COUNT + current) * TRANSITION_BYTES;
  const length = load32(transition) - 1;
  return length >= 0 ? copy(at, transition + 4, length) : diffRoles(at, from, current, transition);
}

/** Changes to the style that the input's own escapes have asked for. */
export function useInputStyle(at: int): int {
  at = changePen(at, penOf(current), INPUT_PEN);
  copyStyle(penOf(ROLE_INPUT), INPUT_PEN);
  current = ROLE_INPUT;
  return at;
}

export function writeByte(at: int, role: int, byte: int): int {
  at = setRole(at, role);
  store8(at, byte);
  return at + 1;
}

/**
 * Writes a space, and stays in the role where that cannot be seen.
 * @inline
 */
export function writeSpace(at: int): int {
  if ((load32(CLEAR_ROLES) >> current & 1) === 0) return writeByte(at, ROLE_PLAIN, SPACE);
  store8(at, SPACE);
  return at + 1;
}
