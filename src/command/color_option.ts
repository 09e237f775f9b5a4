import { chooseColor, colorSupport } from "../detect/color_support.ts";
import type { ColorSupport } from "../detect/level.ts";
import { forgetDefaultTarget } from "../render/target.ts";
import { flushAll } from "../writer/auto_flush.ts";
import { convert } from "./value_converter.ts";
import type { Described, Term } from "./term.ts";
import { declare, type Found, TermNode } from "./term_node.ts";
import { oneOf } from "./types.ts";

const WHEN = oneOf(["auto", "always", "never", "16", "256", "16m"]);

/**
 * `--color[=WHEN]` and `--no-color`, of which the last wins. Reading it sets the colour level of the
 * process's stdout and stderr, for help and errors too, and for Writers and loggers that exist
 * already. Its value is what stdout then gets.
 *
 * @example
 * ```ts
 * import { red } from "@tinct/tinct";
 * import { colorOption, command, evaluate } from "@tinct/tinct/command";
 * import assert from "node:assert/strict";
 *
 * const tool = command({ name: "tool", globals: { color: colorOption() }, run: () => `${red("!")}` });
 * assert.deepEqual(await evaluate(tool, { args: ["--no-color"] }), { kind: "ran", code: 0, value: "!" });
 * ```
 */
export function colorOption(options: Described = {}): Term<ColorSupport> {
  const when = declare({
    about: "When to use colour, or how much.",
    ...options,
    title: "--color",
    names: ["--color"],
    converter: WHEN,
    label: "WHEN",
    isValueOptional: true,
    impliedText: "always",
    applyEarly: (found) => void term.tryRead(found),
  });
  const off = declare({
    ...options,
    about: "The same as $(b,--color=never).",
    title: "--no-color",
    names: ["--no-color"],
  });

  function read({ uses }: Found): ColorSupport {
    const flags = [...uses.get(when) ?? [], ...uses.get(off) ?? []]
      .sort((a, b) => a.order - b.order)
      .map(({ name, text }) => text === undefined ? name : `${name}=${convert(WHEN, name, text)}`);
    // Writers look at the level again only when they start a batch.
    flushAll();
    chooseColor(flags);
    forgetDefaultTarget();
    return colorSupport("stdout");
  }
  const term: TermNode<ColorSupport> = new TermNode([when, off], read);
  return term;
}
