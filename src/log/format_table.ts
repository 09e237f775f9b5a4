/** Lays formats out as the kernel reads them. */

import type { LogFormat } from "./formats.ts";
import { INLINE, NUMBER, OBJECT, STRING } from "./kernel/fields.ts";
import * as layout from "./kernel/log_memory.ts";
import { lowerSteps } from "./selectors.ts";
import type { Tables } from "./tables.ts";

const NEEDS: Readonly<Record<string, number>> = {
  string: layout.MUST_HAVE_TYPE + STRING,
  number: layout.MUST_HAVE_TYPE + NUMBER,
  object: layout.MUST_HAVE_TYPE + OBJECT,
  array: layout.MUST_HAVE_TYPE + INLINE,
  date: layout.MUST_BE_DATE,
};

/** The keys that announce some formats, each with the bits that tell the kernel which. */
export function announcingKeys(formats: readonly LogFormat[]): Map<string, number> {
  const keys = new Map<string, number>();
  formats.forEach(({ keys: [first] }, index) => {
    for (const choice of first!.toLowerCase().split("|")) {
      const key = choice.split(":")[0]!;
      const known = keys.get(key) ?? index + 1 << layout.FIRST_FORMAT_SHIFT;
      const below = (1 << layout.LAST_FORMAT_SHIFT) - 1;
      keys.set(key, known & below | index + 1 << layout.LAST_FORMAT_SHIFT);
    }
  });
  return keys;
}

/** Gives the address of the first. `levelNamed` packs a level. */
export function layOutFormats(
  tables: Tables,
  formats: readonly LogFormat[],
  levelNamed: (name: string) => number,
): number {
  const laidOut = new Map<unknown, number>();
  /** Rows have much in common, and this runs at every start. */
  const once = <Key>(layOut: (key: Key) => number) => (key: Key): number =>
    laidOut.get(key) ?? laidOut.set(key, layOut(key)).get(key)!;
  const pathsOf = (paths?: readonly string[]): number =>
    paths ? tables.list(paths.map(once(choiceOf))) : 0;
  function choiceOf(choice: string): number {
    if (choice[0] === "!") return tables.string(lowerSteps(choice.slice(1)), layout.MUST_BE_ABSENT);
    const [path, type] = choice.split(":");
    return tables.string(lowerSteps(path!), type ? NEEDS[type] : layout.MUST_EXIST);
  }
  const scaleOf = (scale: Readonly<Record<string, string>>): number =>
    tables.list(
      Object.entries(scale).map(([spelling, name]) =>
        tables.string(spelling === "*" ? "" : spelling, levelNamed(name))
      ),
    );
  return tables.words(formats.flatMap((format) => [
    tables.list(
      format.keys.map((condition) => tables.list(condition.split("|").map(once(choiceOf)))),
    ),
    ...[format.time, format.level, format.name, format.message].map(pathsOf),
    ...[format.stack, format.nanoseconds, format.envelope?.source, format.records].map(pathsOf),
    format.scale ? once(scaleOf)(format.scale) : 0,
    format.impliedLevel ? levelNamed(format.impliedLevel) : 0,
    (format.envelope ? layout.IS_ENVELOPE : 0) |
    (format.hasTypedValues ? layout.HAS_TYPED_VALUES : 0) |
    (format.keepsLevelField ? layout.KEEPS_LEVEL_FIELD : 0),
  ]));
}
