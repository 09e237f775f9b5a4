import {
  type Choice,
  type Chosen,
  type Item,
  itemNamed,
  itemsOf,
  lineHintOf,
  missingDefault,
  type WithChoices,
} from "./choices.ts";
import { Menu, type MenuOptions } from "./menu.ts";
import { type Answer, ask, type Cancelable, type OrCanceled } from "./prompt.ts";

/** Options for {@linkcode select}. */
export interface SelectOptions<Given> extends MenuOptions {
  /** What there is to choose from. */
  readonly choices: readonly Given[];
  /** The value to start on. */
  readonly default?: NoInfer<Chosen<Given>> | undefined;
}

function answerOf({ value, label }: Item): Answer<unknown> {
  return { value, shown: label };
}

/** Asks for one of some choices. On Ctrl-C it restores the terminal and rejects with `Interrupted`. */
export function select<const Given extends string | Choice<unknown>, Is extends boolean = false>(
  options: WithChoices<SelectOptions<Given>, Given> & Cancelable<Is>,
): Promise<OrCanceled<Chosen<Given>, Is>>;
/** The same, for code that passes the function on. */
export function select<const Given extends string | Choice<unknown>>(
  options: WithChoices<SelectOptions<Given>, Given>,
): Promise<Chosen<Given>>;
export async function select(options: SelectOptions<string | Choice<unknown>>): Promise<unknown> {
  const items = itemsOf(options.choices), hasDefault = options.default !== undefined;
  const start = hasDefault
    ? items.findIndex(({ value, isDisabled }) => value === options.default && !isDisabled)
    : 0;
  if (start === -1) throw missingDefault(options.default);
  const menu = new Menu(items, options, false, start);
  return await ask({
    usesMouse: options.mouse,
    get lineHint(): string {
      return lineHintOf(items);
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
