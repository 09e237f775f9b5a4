/** Hands the options to the kernel, as the tables and words of its memory. */

import { expectInteger, expectOneOf } from "../errors/expect.ts";
import { SCRATCH } from "../kernel/kernel_memory.ts";
import type { Target } from "../render/target.ts";
import { INVERSE, OVERLINE, STRIKETHROUGH, UNDERLINE } from "../style/attributes.ts";
import type { PackedStyle } from "../style/style.ts";
import { type HostNeeds, layOutFilters } from "./filter_table.ts";
import { announcingKeys, layOutFormats } from "./format_table.ts";
import { FORMATS, type LogFormat, SEVERITIES } from "./formats.ts";
import * as layout from "./kernel/log_memory.ts";
import { type KnownLevel, levelTable, rankOf, RANKS } from "./levels.ts";
import { type LogStreamOptions, TIME_UNITS } from "./log_options.ts";
import type { RecordTemplate } from "./record_template.ts";
import { expectPath, type Selector } from "./selectors.ts";
import { Tables } from "./tables.ts";
import { ROLES, type RoleStyles } from "./log_theme.ts";
import {
  AMBIGUOUS_LEVELS,
  COMMON_KEYS,
  ERROR_KEYS,
  HEADER_WORDS,
  LETTER_LEVELS,
  OPENINGS,
  OWN_KEYS,
  PLAIN_WORDS,
} from "./vocabulary.ts";

const SHOWS_ON_SPACES = INVERSE | OVERLINE | STRIKETHROUGH | UNDERLINE;

type Define = (table: number, start: number, length: number, value: number) => void;

/** Writes the settings of one session. */
export class Settings {
  readonly #action: string;
  readonly #bytes: Uint8Array;
  readonly #words: Int32Array;
  readonly #define: Define;
  readonly #tables: Tables;
  #levelTable = new Map<string, KnownLevel>();
  /** Each spelling of a level, packed. */
  readonly #levels = new Map<string, number>();

  /** `action` completes "Cannot …". */
  constructor(action: string, memory: Uint8Array, define: Define) {
    this.#action = action;
    this.#bytes = memory;
    this.#words = new Int32Array(memory.buffer);
    this.#define = define;
    this.#tables = new Tables(action, memory);
  }

  /**
   * `isOwn` says that the records are the logger's, whose messages may bring their own styles. Of
   * several fields with `lastMessageKey`, the last is the message.
   */
  storeKeys(isOwn: boolean, lastMessageKey?: string): void {
    this.#store(layout.IS_OWN_INPUT, Number(isOwn));
    const announcing = announcingKeys(isOwn ? [] : FORMATS);
    const addKey = (key: string, value: number): void =>
      this.#addWord(layout.KEYS, key, value | ERROR_KEYS.get(key)! | announcing.get(key)!);
    for (const key of [...ERROR_KEYS.keys(), ...announcing.keys()]) addKey(key, 0);
    for (const [head, keys] of isOwn ? OWN_KEYS : COMMON_KEYS) {
      keys.forEach((key, index) => addKey(key, head | keys.length - index << 8));
    }
    if (lastMessageKey) {
      addKey(lastMessageKey.toLowerCase(), layout.HEAD_MESSAGE | layout.LAST_WINS);
    }
  }

  /** What it takes to read other programs' logs. The levels must have been stored. */
  storeReading({ timeKey, levelKey, nameKey, messageKey, keepColors }: LogStreamOptions): void {
    const levelNamed = (name: string): number => this.#levels.get(name)!;
    const tables = this.#tables;
    this.#store(layout.FORMATS, layOutFormats(tables, FORMATS, levelNamed));
    const paths = Object.entries({
      time: timeKey,
      level: levelKey,
      name: nameKey,
      message: messageKey,
    })
      .filter(([, path]) => path !== undefined)
      .map(([head, path]) => [head, [expectPath(this.#action, path!)]]);
    const user: LogFormat = { title: "", keys: [], ...Object.fromEntries(paths) };
    if (paths.length > 0) {
      this.#store(layout.USER_FORMAT, layOutFormats(tables, [user], levelNamed));
    }
    this.#words.set(SEVERITIES.map(levelNamed), layout.SEVERITIES >> 2);
    this.#store(layout.VALUE_MODE, keepColors ? layout.COLORED : 0);
    for (
      const [table, groups] of [[layout.WORDS, PLAIN_WORDS], [
        layout.HEADER_WORDS,
        HEADER_WORDS,
      ]] as const
    ) {
      for (const [value, words] of groups) {
        for (const word of words) this.#addWord(table, word, value);
      }
    }
    const openings = [...OPENINGS].flatMap(([tag, texts]) =>
      texts.map((text) => tables.string(text, tag))
    );
    this.#store(layout.OPENINGS, tables.list(openings));
  }

  storeTime({ utc, timeUnit }: LogStreamOptions): void {
    this.#store(layout.IS_UTC, utc ? 1 : 0);
    if (timeUnit === undefined) return;
    const unit = expectOneOf(this.#action, "the time unit", timeUnit, TIME_UNITS);
    this.#store(layout.EPOCH_DIGITS, 1 + 3 * TIME_UNITS.indexOf(unit));
  }

  storeLevels(
    { level = 0, levels }: LogStreamOptions,
    declared?: Readonly<Record<string, number>>,
  ): void {
    const table = levelTable(this.#action, levels, declared);
    const least = rankOf(this.#action, level, table);
    this.#store(layout.MIN_RANK, least);
    if (least > 0) this.#store(layout.TRACKS_ENTRIES, 1);
    this.#levelTable = table;
    const labels = [""];
    const pack = ({ label, rank }: KnownLevel): number => {
      if (!labels.includes(label)) labels.push(label);
      const step = Math.max(0, Object.values(RANKS).findLastIndex((least) => rank >= least));
      const role = rank === layout.MAX_RANK ? layout.ROLE_LEVEL : layout.ROLE_TRACE + step;
      return role | rank << 8 | labels.indexOf(label) << 24;
    };
    for (const [spelling, known] of table) {
      const packed = pack(known);
      this.#levels.set(spelling, packed);
      this.#addWord(layout.LEVELS, spelling, packed);
      if (!AMBIGUOUS_LEVELS.includes(spelling)) this.#addWord(layout.WORDS, spelling, packed);
    }
    for (const [letter, name] of Object.entries(LETTER_LEVELS)) {
      this.#addWord(layout.WORDS, letter, pack(table.get(name)!));
    }
    labels.forEach((label, index) => {
      const address = layout.LABELS + index * layout.WORD_BYTES;
      this.#bytes[address] = label.length;
      this.#storeAscii(address + 1, label);
    });
  }

  storeTheme(styles: RoleStyles, target: Target): void {
    let clearRoles = 1 << layout.ROLE_PLAIN;
    for (let role = layout.ROLE_TIME; role < layout.ROLE_COUNT && target.level > 0; role++) {
      const style = styles[ROLES[role - layout.ROLE_TIME]!], { background, attributes } = style;
      target.store(this.#words, layout.ROLE_PENS + role * layout.ROLE_PEN_BYTES >> 2, style);
      if (!background && (attributes & SHOWS_ON_SPACES) === 0) clearRoles |= 1 << role;
    }
    this.#store(layout.CLEAR_ROLES, clearRoles);
  }

  /** A template's selectors come last. */
  storeSelectors(
    selectors: readonly Selector[],
    hasOnly: boolean,
    template?: RecordTemplate,
  ): void {
    const all = [...selectors, ...template?.selectors ?? []];
    expectInteger(this.#action, "the number of paths", all.length, 0, layout.MAX_SELECTORS);
    const slots = template?.layOut(this.#tables) ?? [0];
    this.#store(layout.SELECTOR_COUNT, all.length);
    this.#store(layout.HAS_ONLY, Number(hasOnly));
    this.#store(layout.TEMPLATE_END, slots.at(-1)!);
    all.forEach(({ kind, head, path }, index) => {
      const address = layout.SELECTORS + index * layout.SELECTOR_BYTES;
      this.#words.set(
        [kind, head, path.length, slots[index - selectors.length] ?? 0],
        address >> 2,
      );
      this.#bytes.set(path, address + layout.SELECTOR_PATH);
      if (kind !== layout.SELECT_REST) this.#noteStart(path);
    });
  }

  #noteStart([first = 0, second = 0]: Uint8Array): void {
    const starts = this.#words.subarray(layout.SELECTOR_STARTS >> 2, layout.SELECTORS >> 2);
    // A control stands for a step or a wildcard.
    if (first < 0x20) starts.fill(-1);
    else starts[first & 31]! |= second < 0x20 ? -1 : 1 << (second & 31);
  }

  /** The levels must have been stored. Gives the patterns that the host has to match. */
  storeFilters(options: LogStreamOptions, needs: HostNeeds): readonly RegExp[] {
    const { words, expressions } = layOutFilters(
      this.#action,
      this.#tables,
      options,
      needs,
      (level) => rankOf(this.#action, level, this.#levelTable),
    );
    for (const [address, value] of words) this.#store(address, value);
    return expressions;
  }

  /** `texts` is `undefined` where the host does the marking. */
  storeMarks(texts: readonly string[] | undefined, style: PackedStyle, target: Target): void {
    const strings = texts?.map((text) => this.#tables.string(text));
    this.#store(layout.MARKS, strings ? this.#tables.list(strings) : layout.HOST_MARKS);
    this.#store(layout.MARK_DECIDED, style.decided);
    target.store(this.#words, layout.MARK_PEN >> 2, style);
  }

  storeOutput(rawMode: number, label: string | undefined): void {
    this.#store(layout.RAW_MODE, rawMode);
    this.#store(layout.LINE_LABEL, label ? this.#tables.string(label) : 0);
  }

  #store(address: number, value: number): void {
    this.#words[address >> 2] = value;
  }

  #storeAscii(address: number, text: string): void {
    for (let i = 0; i < text.length; i++) this.#bytes[address + i] = text.charCodeAt(i);
  }

  #addWord(table: number, word: string, value: number): void {
    this.#storeAscii(SCRATCH, word);
    this.#define(table, SCRATCH, word.length, value);
  }
}
