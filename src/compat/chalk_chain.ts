import { COLOR_INDEXES, LAYERS, nameOn } from "../style/names.ts";
import { isTagCall } from "../template/literals.ts";
import { basicColor, type Codes, codesApart, MODELS, MODIFIERS } from "./chalk_codes.ts";
import { markupOf, opensBlock, type Run, styleMarkup } from "./chalk_markup.ts";
import type { ChalkInstance, ColorSupportLevel } from "./chalk_types.ts";

/** The level and the on-off switch, which all the chains of one instance share. */
class Switch {
  /** Whether anything is styled, kept ready for the hot path. */
  isOn = false;
  level: ColorSupportLevel = 0;
  enabled = true;

  set(level: ColorSupportLevel, enabled: boolean): void {
    if (!Number.isInteger(level) || level < 0 || level > 3) {
      throw new RangeError("The `level` should be an integer from 0 to 3");
    }
    this.level = level;
    this.enabled = enabled;
    this.isOn = enabled && level > 0;
  }
}

/** The styles of a chain, as a list from the last back to the first. */
export class Stack {
  readonly codes: Codes;
  readonly outer: Stack | undefined;
  readonly open: string;
  readonly close: string;

  /**
   * Adds a style to `outer`. With `isKept`, for a stack that is used again, `open` and `close` are
   * flat strings, which cost more to make and less at each use.
   */
  constructor(codes: Codes, outer?: Stack, isKept = false) {
    this.codes = codes;
    this.outer = outer;
    this.open = !outer
      ? codes.open
      : isKept
      ? [outer.open, codes.open].join("")
      : outer.open + codes.open;
    this.close = !outer
      ? codes.close
      : isKept
      ? [codes.close, outer.close].join("")
      : codes.close + outer.close;
  }
}

/** Opens a style again after each place where text inside it has closed that style. */
function reopen(text: string, { open, close }: Codes): string {
  let mended = "";
  let copied = 0;
  for (let at; (at = text.indexOf(close, copied)) !== -1; copied = at + close.length) {
    mended += text.slice(copied, at + close.length) + open;
  }
  return copied === 0 ? text : mended + text.slice(copied);
}

function reopenAll(text: string, stack: Stack): string {
  for (let link: Stack | undefined = stack; link; link = link.outer) {
    text = reopen(text, link.codes);
  }
  return text;
}

function closeAtLineEnds(text: string, stack: Stack): string {
  return text.replace(/\r?\n/g, (ending) => stack.close + ending + stack.open);
}

/**
 * Whether text is short and has no controls. For short text, this loop costs less than starting the
 * searches for escapes and newlines.
 */
function isShortAndPlain(text: string): boolean {
  if (text.length > 10) return false;
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) < 0x20) return false;
  return true;
}

/** Styles text that is not empty. */
export function enclose(text: string, stack: Stack): string {
  if (isShortAndPlain(text)) return stack.open + text + stack.close;
  if (text.indexOf("\x1b") !== -1) text = reopenAll(text, stack);
  if (text.indexOf("\n") !== -1) text = closeAtLineEnds(text, stack);
  return stack.open + text + stack.close;
}

const STATE = Symbol("state");

interface State {
  readonly shared: Switch;
  readonly stack: Stack | undefined;
  /** Whether the text is left out when nothing is styled. */
  readonly isOnlyVisible: boolean;
}

type Chain = ChalkInstance & { [STATE]: State };

/** What every chain inherits. */
const styles = Object.create(Function.prototype);

/** Turns a function into a chain, by giving it the style getters and its state. */
function adopt(call: (...text: unknown[]) => string, state: State): ChalkInstance {
  const chain: Chain = Object.setPrototypeOf(call, styles);
  chain[STATE] = state;
  return chain;
}

function chainOf(state: State): ChalkInstance {
  const { shared, stack, isOnlyVisible } = state;
  const chain: ChalkInstance = adopt((...parts) => {
    const first = parts[0];
    if (typeof first === "object" && isTagCall(first)) return tag(chain, first, parts.slice(1));
    const text = parts.length === 1 ? "" + first : parts.join(" ");
    if (!shared.isOn) return isOnlyVisible ? "" : text;
    return text.length === 0 || stack === undefined ? text : enclose(text, stack);
  }, state);
  return chain;
}

function styleRun(chain: ChalkInstance, { text, steps }: Run): string {
  for (const [name, args] of steps) {
    const step = Object.hasOwn(styles, name) && Reflect.get(chain, name);
    if (typeof step !== "function") throw new Error(`Unknown Chalk style: ${name}`);
    if ((STATE in step) === (args.length > 0)) {
      const wanted = args.length > 0 ? "takes no arguments" : "needs arguments";
      throw new TypeError(`Cannot use the Chalk style ${name}: it ${wanted}`);
    }
    chain = args.length > 0 ? step(...args) : step;
  }
  return chain(text);
}

/**
 * Styles a tagged template, which is markup, as in chalk 4. Since chalk 5, a template with no
 * values is a way to pass plain text. Such a template stays plain where it is not valid markup, and
 * keeps JavaScript's continued lines.
 */
function tag(chain: ChalkInstance, strings: TemplateStringsArray, values: unknown[]): string {
  const markup = markupOf(strings, values), hasBlock = opensBlock(markup);
  const plain = strings.length === 1 ? strings[0] : undefined;
  if (plain !== undefined && plain !== markup && !hasBlock && markup.includes("\\\n")) {
    return chain(plain);
  }
  try {
    return chain(styleMarkup(markup, (run) => styleRun(chain, run)));
  } catch (error) {
    // A chain with no style would do nothing to plain text, so its `{style …}` was meant as markup.
    const isMeant = hasBlock && (chain as Chain)[STATE].stack === undefined;
    if (plain === undefined || isMeant) throw error;
    return chain(plain);
  }
}

function listOf(stack: Stack | undefined): Codes[] {
  return stack ? [...listOf(stack.outer), stack.codes] : [];
}

/**
 * A chain with one more style. At 16 colours, text is kept apart from a background that has come
 * down to the same colour.
 */
function extend(
  { shared, stack, isOnlyVisible }: State,
  codes: Codes,
  isKept = true,
): ChalkInstance {
  let longer = new Stack(codes, stack, isKept);
  const apart = stack && shared.level === 1 && codesApart([...listOf(stack), codes]);
  if (apart) longer = new Stack(apart, longer, isKept);
  return chainOf({ shared, stack: longer, isOnlyVisible });
}

/** An instance with a level of its own. */
export function createInstance(level: ColorSupportLevel, enabled: boolean): ChalkInstance {
  const shared = new Switch();
  shared.set(level, enabled);
  const instance: ChalkInstance = adopt(
    (...parts) => isTagCall(parts[0]) ? tag(instance, parts[0], parts.slice(1)) : parts.join(" "),
    { shared, stack: undefined, isOnlyVisible: false },
  );
  return instance;
}

/** Defines a property that each chain works out on first use and then keeps. */
function defineLazily(name: string, create: (state: State) => unknown): void {
  Object.defineProperty(styles, name, {
    get(this: Chain): unknown {
      const value = create(this[STATE]);
      Reflect.defineProperty(this, name, { value });
      return value;
    },
  });
}

for (const [name, codes] of Object.entries(MODIFIERS)) {
  defineLazily(name, (state) => extend(state, codes));
}
defineLazily("visible", (state) => chainOf({ ...state, isOnlyVisible: true }));
for (const layer of LAYERS) {
  for (const [name, index] of COLOR_INDEXES) {
    defineLazily(nameOn(layer, name), (state) => extend(state, basicColor(layer, index)));
  }
  for (const [name, model] of Object.entries(MODELS)) {
    defineLazily(
      nameOn(layer, name),
      (state) => (a: never, b: never, c: never) =>
        extend(state, model(layer, state.shared.level, a, b, c), false),
    );
  }
}

Object.defineProperties(styles, {
  level: {
    enumerable: true,
    get(this: Chain): ColorSupportLevel {
      return this[STATE].shared.level;
    },
    set(this: Chain, level: ColorSupportLevel): void {
      this[STATE].shared.set(level, this[STATE].shared.enabled);
    },
  },
  enabled: {
    get(this: Chain): boolean {
      return this[STATE].shared.isOn;
    },
    set(this: Chain, enabled: boolean): void {
      this[STATE].shared.set(this[STATE].shared.level, Boolean(enabled));
    },
  },
});
