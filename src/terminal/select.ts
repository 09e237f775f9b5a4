import {
  type Choice,
  type Chosen,
  type Item,
  itemNamed,
  itemsOf,
  lineHintOf,
  missingDefault,
  type Selection,
} from "./choices.ts";
import { ownBindings } from "./key_bindings.ts";
import { ifType, type Loose } from "./loose_members.ts";
import { Menu, MENU_BINDINGS, type MenuOptions } from "./menu.ts";
import { type Answer, ask, type Cancelable, type OrCanceled } from "./prompt.ts";
import { expectQuestion } from "./slips.ts";

/** Options for {@linkcode select}. */
export interface SelectOptions<Given> extends MenuOptions, Selection<Given> {
  /** Whether typing narrows the choices. */
  readonly filter?: Loose<boolean>;
  /** The most rows of choices to show at once. */
  readonly rows?: Loose<number>;
  /** Whether a row names the keys. */
  readonly keyHints?: Loose<boolean>;
  /** Bindings over the usual ones. */
  readonly keys?: Loose<MenuOptions["keys"]>;
}

function menuOptionsOf(options: SelectOptions<unknown>): MenuOptions {
  const { message, layout, filter, rows, keyHints, keys } = options;
  return {
    message,
    layout,
    filter: ifType("boolean", filter),
    rows: ifType("number", rows),
    keyHints: ifType("boolean", keyHints),
    keys: ownBindings(MENU_BINDINGS, keys),
  };
}

function answerOf({ value, label }: Item): Answer<unknown> {
  return { value, shown: label };
}

/** Asks for one of some choices. On Ctrl-C it restores the terminal and rejects with `Interrupted`. */
export function select<const Given extends string | Choice<unknown>, Is extends boolean = false>(
  options: MenuOptions & Selection<Given> & Cancelable<Is>,
): Promise<OrCanceled<Chosen<Given>, NoInfer<Is>>>;
/** Asks for one of some choices, with a program's own options. A member of another type is ignored. */
export function select<const Given extends string | Choice<unknown>>(
  options: Omit<MenuOptions, "filter" | "rows" | "keyHints" | "keys"> & Selection<Given>,
): Promise<Chosen<Given>>;
/** Asks for one of some choices. This signature is for code that passes `select` on. */
export function select<const Given extends string | Choice<unknown>>(
  options: MenuOptions & Selection<Given>,
): Promise<Chosen<Given>>;
export async function select(options: SelectOptions<string | Choice<unknown>>): Promise<unknown> {
  expectQuestion("select", options, "choices: […]");
  const items = itemsOf(options.choices), hasDefault = options.default !== undefined;
  const start = hasDefault
    ? items.findIndex(({ value, isDisabled }) => value === options.default && !isDisabled)
    : 0;
  if (start === -1) throw missingDefault(options.default);
  const menu = new Menu(items, menuOptionsOf(options), false, start);
  return await ask({
    usesMouse: options.mouse,
    get lineHint(): string {
      return lineHintOf(items);
    },
    get hasText(): boolean {
      return menu.isFiltered;
    },
    binds: (key) => menu.keys.isOwn(key),
    view: (scene) => menu.view(scene),
    handle(event): Answer<unknown> | undefined {
      const action = menu.handle(event);
      return (action === "submit" || action === "click") && menu.current
        ? answerOf(menu.current)
        : undefined;
    },
    fromLine(line): Answer<unknown> | string {
      const item = line.trim() === "" && hasDefault ? items[start]! : itemNamed(items, line.trim());
      return typeof item === "string" ? item : answerOf(item);
    },
  }, options);
}
