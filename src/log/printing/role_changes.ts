/**
 * Changes the output's style from one role to another. Throughout this folder, a function that
 * takes `at`, the end of the output, gives the new end.
 */

import { copyStyle, quantizePen } from "../../kernel/kernel_pens.ts";
import { changePen, copy, store8 } from "../../kernel/machine.ts";
import { Char } from "../memory/characters.ts";
import { type Address, Role } from "../memory/codes.ts";
import { caches, carried, look, Transition } from "../memory/schema.ts";

/** The role that the output is in. Every line starts and ends in the plain one. */
let current: Role = Role.Plain;
let isMuted = false;

/** While muted, every role is the plain one. */
export function setMuted(value: boolean): void {
  isMuted = value;
}

/** @inline */
export function currentRole(): Role {
  return current;
}

/** Works out the escapes from one role to the current one, and keeps them. */
function findTransition(at: Address, from: Role, transition: Transition): Address {
  quantizePen(look.pens(current));
  const end = changePen(at, look.pens(from), look.pens(current));
  // The input's style changes, so what leads from it cannot be kept.
  if (from !== Role.Input) {
    Transition.setLengthPlusOne(transition, end - at + 1);
    copy(Transition.escapes(transition), at, end - at);
  }
  return end;
}

/** @inline */
export function setRole(at: Address, role: Role): Address {
  const from = current;
  current = isMuted ? Role.Plain : role;
  const transition = caches.transitions(from * Role.Count + current);
  const length = Transition.lengthPlusOne(transition) - 1;
  if (length < 0) return findTransition(at, from, transition);
  return copy(at, Transition.escapes(transition), length);
}

/** Changes to the style that the input's own escapes have asked for. */
export function useInputStyle(at: Address): Address {
  at = changePen(at, look.pens(current), carried.inputPen);
  copyStyle(look.pens(Role.Input), carried.inputPen);
  current = Role.Input;
  return at;
}

export function writeByte(at: Address, role: Role, byte: Char): Address {
  at = setRole(at, role);
  store8(at, byte);
  return at + 1;
}

/**
 * Writes a space, and stays in the role where that cannot be seen.
 * @inline
 */
export function writeSpace(at: Address): Address {
  if ((look.clearRoles >> current & 1) === 0) return writeByte(at, Role.Plain, Char.Space);
  store8(at, Char.Space);
  return at + 1;
}
