import { expectOneOf } from "../errors/expect.ts";
import { nearestName } from "../errors/suggest.ts";
import type { TerminalKeyEvent } from "./events.ts";
import { otherNameOf } from "./keys.ts";
import { ifRecord } from "./loose_members.ts";

/** A loose `keys` member, if it is meant as bindings: some value is an action, or a slip for one. */
export function ownBindings<Action extends string>(
  usual: Readonly<Record<Action, string>>,
  keys: unknown,
): Readonly<Record<string, Action>> | undefined {
  const isMeant = Object.values(ifRecord(keys) ?? {})
    .some((value) => typeof value === "string" && nearestName(value, Object.keys(usual)));
  return isMeant ? keys as Record<string, Action> : undefined;
}

/** Which key does what in a prompt. */
export class KeyBindings<Action extends string> {
  readonly #actions = new Map<string, Action>();
  readonly #own: Readonly<Record<string, Action>>;

  /** `usual` lists each action's keys, with spaces between. `own` has a user's bindings, which win. */
  constructor(usual: Readonly<Record<Action, string>>, own: Readonly<Record<string, Action>> = {}) {
    const actions = Object.keys(usual) as Action[];
    for (const action of actions) {
      for (const key of usual[action].split(" ")) this.#actions.set(key, action);
    }
    for (const [key, action] of Object.entries(own)) {
      this.#actions.set(key, expectOneOf("bind a key", key, action, actions));
    }
    this.#own = own;
  }

  isOwn(key: string): boolean {
    return Object.hasOwn(this.#own, key);
  }

  actionOf(event: TerminalKeyEvent): Action | undefined {
    return this.#actions.get(otherNameOf(event) ?? event.key) ?? this.#actions.get(event.key);
  }

  /** The key that a hint should name for an action. */
  keyOf(action: Action): string | undefined {
    const keys = [...this.#actions].filter(([key, bound]) => bound === action && key !== "").map((
      [key],
    ) => key);
    return keys.find((key) => this.isOwn(key)) ?? keys[0];
  }
}
