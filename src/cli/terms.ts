/** The options and positionals that tinct's commands share. */

import { all, flag, option, positionals, type Term, types } from "../command/mod.ts";
import { detectFor } from "../detect/color_support.ts";
import type { ColorSupport } from "../detect/level.ts";
import type { BackendChoice } from "../render/choose_backend.ts";
import { isStdin } from "./inputs.ts";

/** What stdout is to get, going by the colour options and then by detection. */
export const color: Term<ColorSupport> = all({
  when: option("--color", types.oneOf(["auto", "always", "never", "16", "256", "16m"]), {
    about: "When to use colour, or how much.",
    label: "WHEN",
    implied: "always",
    lastWins: true,
  }),
  isOff: flag("--no-color", { about: "The same as $(b,--color=never)." }),
}).map(({ when, isOff }) =>
  detectFor("stdout", isOff ? ["--color=never"] : when ? [`--color=${when}`] : [])
);

export const backend: Term<BackendChoice | undefined> = option(
  "--backend",
  types.oneOf(["auto", "wasm", "ts"]),
  { about: "What renders.", label: "NAME", lastWins: true },
);

/**
 * The files to read. They are not checked here, since one that is missing must not stop the others.
 */
export const files: Term<string[]> = positionals(types.path, {
  label: "FILE",
  about: "What to read. With none, or as $(b,-), it is standard input.",
}).map((paths) => paths.length > 0 ? paths.map((path) => isStdin(path) ? "-" : path) : ["-"]);
