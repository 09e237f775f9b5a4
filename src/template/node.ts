import { colorSupport } from "../detect/color_support.ts";
import { paint } from "../render/painter.ts";
import { type RenderOptions, type Target, targetOf } from "../render/target.ts";
import { type PackedSpan, plainOf } from "../style/span.ts";
import { type PackedStyle, PLAIN } from "../style/style.ts";
import { showControls } from "../unicode/controls.ts";
import { compile } from "./compile.ts";
import type { Values } from "./field.ts";
import { expectValues, resolve, resolvePartly } from "./resolve.ts";
import type { Template, Text } from "./template.ts";
import { type Child, isHole, type Part, Tree } from "./tree.ts";

/** Compiling costs about as much as this many plain renders. */
const RENDERS_BEFORE_COMPILING = 64;

/** What every {@linkcode Template} is at run time. */
class TemplateNode extends Tree {
  #hot: { target: Target; renders: number; compiled?: (values: Values) => string } | undefined;

  render(values: Values, options?: RenderOptions): string {
    const target = targetOf(options);
    if (this.#hot?.target !== target) this.#hot = { target, renders: 0 };
    const hot = this.#hot;
    if (!hot.compiled && ++hot.renders <= RENDERS_BEFORE_COMPILING) {
      return paint(resolve(Tree.partsOf(this), expectValues(values)), target);
    }
    return (hot.compiled ??= compile(Tree.partsOf(this), target))(values);
  }

  compile(options?: RenderOptions): (values: Values) => string {
    return compile(Tree.partsOf(this), targetOf(options));
  }

  fill(values: Values): Template<unknown> {
    return templateOver(PLAIN, resolvePartly(Tree.partsOf(this), expectValues(values)));
  }

  override toString(options?: RenderOptions): string {
    return paint(Tree.spansOf(this), targetOf(options));
  }

  toJSON(): string {
    return this.plain;
  }

  get plain(): string {
    return plainOf(Tree.spansOf(this));
  }

  get spans(): readonly PackedSpan[] {
    const spans = Tree.spansOf(this);
    if (!Object.isFrozen(spans)) {
      // Styles and colours are shared among texts, so a change to one would show in all.
      for (const span of Object.freeze(spans)) {
        const { style } = Object.freeze(span);
        [style, style.foreground, style.background, style.underlineColor].forEach(Object.freeze);
      }
    }
    return spans;
  }

  /** What `console.log` shows in Deno, Node and Bun. A slot appears as `{name}`. */
  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options?: { colors?: boolean },
  ): string {
    // A console does not name its stream, but where the two differ its `colors` tells them apart.
    const isStderr = options?.colors === (colorSupport("stdout").level === 0) &&
      options.colors === (colorSupport("stderr").level > 0);
    const spans = Tree.partsOf(this).map((part) =>
      isHole(part) ? { text: `{${showControls(part.field.name)}}`, style: part.style } : part
    );
    return paint(spans, targetOf(colorSupport(isStderr ? "stderr" : "stdout")));
  }
}

/** The template of a style over some children. The caller vouches for `Values`. */
export function templateOver<Values>(style: PackedStyle, children: Child[]): Template<Values> {
  return new TemplateNode(style, children) as unknown as Template<Values>;
}

/** The template of ready parts. The caller vouches for `Values`. */
export function templateOf<Values>(parts: readonly Part[]): Template<Values> {
  return new TemplateNode(PLAIN, undefined, parts) as unknown as Template<Values>;
}

/** Whether a value is {@linkcode Text}: a template with no slots. */
export function isText(value: unknown): value is Text {
  return value instanceof Tree && !Tree.hasSlots(value);
}
