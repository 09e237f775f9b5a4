import { colorSupport } from "../detect/color_support.ts";
import { paint } from "../render/painter.ts";
import { type RenderOptions, targetOf } from "../render/target.ts";
import { type SharedStyle, UNSTYLED } from "../style/shared_style.ts";
import { type PackedSpan, plainOf } from "../style/span.ts";
import { labelOf } from "../style/style_label.ts";
import { showControls } from "../unicode/controls.ts";
import { PLAIN_CALLS } from "./call_site.ts";
import { branchOf } from "./content.ts";
import { PORTABLE_TEXT, toPortableSpans, treeOf } from "./foreign_text.ts";
import { expectValues } from "./resolve.ts";
import type { Template, Text } from "./template.ts";
import { paintText } from "./text_painter.ts";
import { type Body, isSlot, type Part, Tree, type Values } from "./text_tree.ts";

// Engines fold a module's own constants into its code, but load imported ones each time.
const Node = Tree, toTarget = targetOf, toPainted = paintText;

/**
 * Parts in the manner of markup, such as `<red>a</> {b}`. Texts that differ never give the same
 * string.
 */
function markupOf(parts: readonly Part[]): string {
  return parts.map((part) => {
    const text = isSlot(part) ? `{${part.slot.name}}` : part.text.replace(/[<{}]/g, "$&$&");
    return part.style.decided === 0 ? text : `<${labelOf(part.style)}>${text}</>`;
  }).join("");
}

/** The methods of every {@linkcode Template}, which at run time is a tree. */
const METHODS: ThisType<Tree & { plain: string }> & object = {
  render(values: Values, options?: RenderOptions): string {
    const slot = Tree.firstSlotOf(this), target = targetOf(options);
    if (slot) return slot.filling.render(this, values, target);
    expectValues(values);
    return paintText(this, target);
  },

  compile(options?: RenderOptions): (values: never) => string {
    const target = targetOf(options);
    const compiled = Tree.firstSlotOf(this)?.filling.compile(this, target);
    if (compiled) return compiled;
    const painted = paintText(this, target);
    return () => painted;
  },

  fill(values: Values): unknown {
    expectValues(values);
    const filled = Tree.firstSlotOf(this)?.filling.fill(this, values);
    return filled ? joined(UNSTYLED, filled) : this;
  },

  toString(options?: RenderOptions): string {
    return toPainted(this, toTarget(options));
  },

  [Symbol.toPrimitive](): string {
    return paintText(this, targetOf());
  },

  toJSON(): string {
    return this.plain;
  },

  get plain(): string {
    return plainOf(Tree.spansOf(this));
  },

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
  },

  [PORTABLE_TEXT](): unknown {
    return toPortableSpans(this);
  },

  /**
   * The text as markup. Even loose deep equality, for which a body of 0 equals "", compares this
   * tag exactly.
   */
  get [Symbol.toStringTag](): string {
    return Tree.is(this) ? markupOf(Tree.partsOf(this)) : "Text";
  },

  /**
   * The members that Jest copies to show a difference. It would otherwise read `plain`, which may
   * throw.
   */
  [Symbol.for("@jest/serializableProperties")]: ["style", "body"],

  /** What `console.log` shows in Deno, Node and Bun. A slot appears as `{name}`. */
  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options?: { colors?: boolean },
  ): string {
    // A console does not name its stream, but where the two differ its `colors` tells them apart.
    const isStderr = options?.colors === (colorSupport("stdout").level === 0) &&
      options.colors === (colorSupport("stderr").level > 0);
    const spans = Tree.partsOf(this).map((part) =>
      isSlot(part) ? { text: `{${showControls(part.slot.name)}}`, style: part.style } : part
    );
    return paint(spans, targetOf(colorSupport(isStderr ? "stderr" : "stdout")));
  },
};

// The methods go on `Tree` itself, since making an instance of a subclass takes several times as
// long.
for (const name of Reflect.ownKeys(METHODS)) {
  const method = Object.getOwnPropertyDescriptor(METHODS, name);
  Object.defineProperty(Tree.prototype, name, { ...method, enumerable: false });
}

/** The template of a style over a body. */
export function templateOver(style: SharedStyle, body: Body): Template<unknown> {
  return new Node(style, body) as unknown as Template<unknown>;
}

/** The template of a style over some values, which it checks. It keeps and changes the array. */
export function joined(style: SharedStyle, values: unknown[]): Template<unknown> {
  return templateOver(style, branchOf(values, PLAIN_CALLS));
}

/** The template of parts that are already flat and safe. The caller vouches for `Values`. */
export function templateOf<Values>(parts: readonly Part[]): Template<Values> {
  return Tree.of(parts) as unknown as Template<Values>;
}

/** Whether a value is {@linkcode Text}: a template with no slots. */
export function isText(value: unknown): value is Text {
  const tree = treeOf(value);
  return tree !== undefined && !Tree.hasSlots(tree);
}
