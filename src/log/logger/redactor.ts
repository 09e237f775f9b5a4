/** The gate that a log call's values pass before a slot, a formatter or a new name can see them. */

import { wrongType } from "../../errors/expect.ts";
import { keyFor, RESERVED_KEYS } from "./record_json.ts";
import {
  enter,
  enterItem,
  isSecret,
  parsePaths,
  type Position,
  REDACTED,
  under,
} from "./secret_paths.ts";
import { conceal } from "./stand_in.ts";

/** Which values never reach a log. */
export interface RedactOptions {
  /** Paths whose values are replaced, as in `"user.password"`, `"cards[*].cvc"` or `"**.token"`. */
  readonly redact?: readonly string[] | undefined;
}

/** Replaces the values at some paths. */
export class Redactor {
  /** Where a walk through a record starts. */
  readonly top: Position;

  /** Gives no redactor where there are no paths. `action` completes "Cannot …". */
  static of(action: string, { redact }: RedactOptions): Redactor | undefined {
    if (redact === undefined) return undefined;
    if (!Array.isArray(redact)) throw wrongType(action, "redact", "an array of paths", redact);
    return new Redactor(parsePaths(action, redact));
  }

  private constructor(paths: Position) {
    // A path may name a field as the caller does, or as the record does.
    this.top = [
      ...paths,
      ...["value", "fields"].flatMap((key) => under(key, paths)),
      ...RESERVED_KEYS.flatMap((key) => under(key, enter(paths, `fields.${key}`))),
    ];
  }

  /** Whether all of a field is a secret. */
  covers(key: string): boolean {
    return isSecret(enter(this.top, key));
  }

  /** What a caller passed for the fields, without its secrets. */
  inFields(fields: unknown): unknown {
    const key = keyFor(fields);
    if (key === undefined || fields === undefined || fields === null) {
      return conceal(fields, this.top);
    }
    // An error that is a secret as a whole keeps its key.
    return key === "error" && this.covers(key) ? { error: REDACTED } : this.inValue(fields, [key]);
  }

  /** A value without its secrets, given each list of keys that may lead to it. */
  inValue(value: unknown, ...routes: readonly (readonly string[])[]): unknown {
    const step = (position: Position, key: string): Position =>
      /^\d+$/.test(key) ? enterItem(position, Number(key)) : enter(position, key);
    const positions = routes.map((keys) => keys.reduce(step, this.top));
    return conceal(value, positions.length === 1 ? positions[0]! : positions.flat());
  }
}
