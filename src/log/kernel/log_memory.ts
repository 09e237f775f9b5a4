// The memory of the log kernel, and the codes that it shares with its host.

import { SPARE, STATE } from "../../kernel/kernel_memory.ts";

/** A longer line is shown as plain text, a piece at a time. */
export const MAX_LINE_BYTES = 1 << 20;
// A record past any of these is shown as plain text.
export const MAX_DEPTH = 64;
export const MAX_FIELDS = 8192;
export const MAX_PATH_BYTES = 1024;
/** The most of an entry that waits for a later line to decide whether it is shown. */
export const MAX_HELD_BYTES = 1 << 20;

// What is known of the input after the lines in hand.
export const MORE_FOLLOWS = 0;
/** None has come for a while, so what is only waiting to be sure should be shown. */
export const PAUSED = 1;
export const ENDED = 2;

// Roles: what a piece of a line is. The theme gives each a pen.
export const ROLE_PLAIN = 0;
/** The style that the input's own escapes have chosen. */
export const ROLE_INPUT = 1;
export const ROLE_TIME = 2;
/** The six levels have the roles from here to `ROLE_FATAL`. */
export const ROLE_TRACE = 3;
export const ROLE_FATAL = 8;
export const ROLE_LEVEL = 9;
export const ROLE_NAME = 10;
export const ROLE_MESSAGE = 11;
export const ROLE_KEY = 12;
export const ROLE_STRING = 13;
export const ROLE_NUMBER = 14;
export const ROLE_BOOLEAN = 15;
export const ROLE_NULL = 16;
export const ROLE_PUNCTUATION = 17;
export const ROLE_BLOCK = 18;
export const ROLE_URL = 19;
export const ROLE_PATH = 20;
export const ROLE_ADDRESS = 21;
export const ROLE_UUID = 22;
export const ROLE_METHOD = 23;
/** The five classes of HTTP statuses have the roles from here on. */
export const ROLE_STATUS = 24;
export const ROLE_EXCEPTION = 29;
export const ROLE_LOCATION = 30;
/** At most 31, as `CLEAR_ROLES` has a bit for each. */
export const ROLE_COUNT = 31;
// Words that are part of a date, if the rest of one follows.
export const WORD_MONTH = 32;
export const WORD_WEEKDAY = 33;

// Heads: the fields that lead a record. A known key's value is `head | preference << 8`.
export const HEAD_TIME = 1;
export const HEAD_LEVEL = 2;
export const HEAD_NAME = 3;
export const HEAD_MESSAGE = 4;
/** The key of an object whose own keys may be a level or a name, as in ECS. */
export const HEAD_HOLDER = 5;
/** A preference above all others, for a key of which the last field counts and not the first. */
export const LAST_WINS = 1 << 16;
// Which part of an error a key names. These lie below the preference, which they do not disturb.
export const ERROR_NAME = 1 << 6;
export const ERROR_MESSAGE = 2 << 6;
export const ERROR_STACK = 3 << 6;
export const ERROR_PARTS = 3 << 6;
// Above all that: the first and the last of the formats that the key may announce, counted from 1.
export const FIRST_FORMAT_SHIFT = 17;
export const LAST_FORMAT_SHIFT = 24;
export const MAX_FORMATS = 127;

// A list is addresses in `TABLES`, and then 0. A string there is a tag, its length and its bytes.
export const STRING_LENGTH = 4;
export const STRING_BYTES = 8;

// A format is a list of conditions, each a list of paths of which one must hold; a list of paths
// for each head, at four times the head; and then these.
export const FORMAT_STACK = 20;
export const FORMAT_NANOSECONDS = 24;
export const FORMAT_SOURCE = 28;
/** The key of each array on the way to its records. */
export const FORMAT_RECORDS = 32;
/** A list of spellings, each tagged with its level. The empty one stands for any other. */
export const FORMAT_SCALE = 36;
export const FORMAT_IMPLIED_LEVEL = 40;
export const FORMAT_FLAGS = 44;
export const FORMAT_BYTES = 48;
export const IS_ENVELOPE = 1;
export const HAS_TYPED_VALUES = 2;
export const KEEPS_LEVEL_FIELD = 4;

// The tag of a path in a condition.
export const MUST_EXIST = 0;
export const MUST_BE_ABSENT = 1;
export const MUST_BE_DATE = 2;
/** Plus a field's type. */
export const MUST_HAVE_TYPE = 3;

// What a word is to the start of a plain line.
/** It belongs to a sentence, so no level stands after it. */
export const HEADER_PROSE = 1;
/** It is a level only in capitals. */
export const HEADER_CAPITALS = 2;
/** It is a level only in capitals and before a divider. */
export const HEADER_DIVIDED = 3;
/** It is a level only in brackets after a number, as in MySQL. */
export const HEADER_NUMBERED = 4;
/** It stands where a level would, on a line that adds to the one before, as in PostgreSQL. */
export const HEADER_DETAIL = 5;
/** Plus the number of a month. */
export const HEADER_MONTH = 5;

// What the way a line starts says of it. These tag the strings of `OPENINGS`.
export const OPENS_TRAIL = 1;
export const OPENS_TRACEBACK = 2;
export const OPENS_CRASH = 3;

// A level's value is `role | rank << 8 | label << 24`, where `label` counts the slots of `LABELS`.
export const MAX_RANK = 0xffff;

// A selector is four words and then its path: its kind, a head or 0, the path's length, and the
// address of its slot in a template.
export const SELECT_HIDE = 1;
export const SELECT_ONLY = 2;
export const SELECT_SLOT = 3;
/** The slot for every field that no other slot shows. */
export const SELECT_REST = 4;
export const SELECTOR_HEAD = 4;
export const SELECTOR_LENGTH = 8;
export const SELECTOR_SLOT = 12;
export const SELECTOR_PATH = 16;
export const SELECTOR_BYTES = 272;
export const MAX_SELECTOR_LENGTH = SELECTOR_BYTES - SELECTOR_PATH;
export const MAX_SELECTORS = 128;
/** In a path, the step into an object. */
export const NESTING = 1;
/** In a selector, either that or a dot within a key. */
export const ANY_DOT = 2;
/** In a selector, any part of one key. */
export const WILDCARD = 3;

// A slot's words: the string that the template has before it, those that switch its tag on and off,
// and how it is brought to a width.
export const SLOT_BEFORE = 0;
export const SLOT_OPEN = 4;
export const SLOT_CLOSE = 8;
/** Whether it stands in a tag, whose style it takes in place of the theme's. */
export const SLOT_IS_MUTED = 12;
/** -1 for none. */
export const SLOT_WIDTH = 16;
/** How many halves of its padding go before it, or -1 if it gets none. */
export const SLOT_LEADING_HALVES = 20;
/** 0 if it is never cut, `HOST_CUTS`, or a string of one column that replaces its end. */
export const SLOT_ELLIPSIS = 24;
export const HOST_CUTS = 1;
/** A longer line or slot keeps the styles and the width that it has. */
export const MAX_RESTYLED_BYTES = 1 << 17;

// A test of `where`: its operator, a head or 0, a path, a string, what else that string is, and the
// next test for each outcome.
export const TEST_HEAD = 4;
export const TEST_PATH = 8;
export const TEST_TEXT = 12;
export const TEST_IS_NUMBER = 16;
/** For the level, a rank; for the time, the address of an instant or 0. */
export const TEST_MEANING = 20;
export const TEST_IF_TRUE = 24;
export const TEST_IF_FALSE = 28;
/** In place of a next test. */
export const REJECT = 0;
export const ACCEPT = 1;
// An operator is a bit for each outcome of a comparison that satisfies it, or one of the last two.
export const IS_LESS = 1;
export const IS_EQUAL = 2;
export const IS_GREATER = 4;
/** Of things that have no order, such as a number and a word. */
export const IS_UNLIKE = 8;
export const CONTAINS = 16;
export const EXISTS = 32;

/** An instant is days since 1970, seconds and nanoseconds. */
export const INSTANT_BYTES = 12;

// What the kernel asks its host.
/** Whether the regular expression with a number matches the text between two addresses. */
export const ASK_MATCH = 0;
/** To fit a selector's slot, whose value lies between two addresses, and give the new end. */
export const ASK_FIT = 1;
/** To mark the line between two addresses, and give the new end. */
export const ASK_MARK = 2;
/** To note that an entry starts. All output before it has been handed over. */
export const ASK_ENTRY = 3;

// Settings, one word each.
export const MIN_RANK = STATE;
export const IS_UTC = STATE + 4;
/** How many digits of an epoch time are below the second, plus one; 0 to guess. */
export const EPOCH_DIGITS = STATE + 8;
export const SELECTOR_COUNT = STATE + 12;
export const HAS_ONLY = STATE + 16;
/** The string that ends the template, or 0 if there is none. */
export const TEMPLATE_END = STATE + 20;
/** Whether the records are the logger's, so that an ESC in a message is to be obeyed. */
export const IS_OWN_INPUT = STATE + 24;
/** A bit for each role in which a space looks as it does in none. */
export const CLEAR_ROLES = STATE + 28;
/** How values are written: `COLORED`, with their own colours, or 0. */
export const VALUE_MODE = STATE + 32;
export const COLORED = 16;
/** The address of the first format, and that of the one that the user's own keys make, or 0. */
export const FORMATS = STATE + 36;
export const USER_FORMAT = STATE + 40;
/** The list of the ways in which the lines of stack traces and crashes start. */
export const OPENINGS = STATE + 44;
/** The level of each of syslog's eight severities. */
export const SEVERITIES = STATE + 48;
export const ERROR_LEVEL = SEVERITIES + 3 * 4;
/** Whether anything asks where entries start and end. */
export const TRACKS_ENTRIES = STATE + 80;
/** Whether the host is told of each entry that is shown. */
export const TELLS_ENTRIES = STATE + 84;
export const READS_TIMES = STATE + 88;
/** The first test of `where`, or 0; one that has to hold; and the last key of that one's path. */
export const FIRST_TEST = STATE + 92;
export const REQUIRED_TEST = STATE + 96;
export const REQUIRED_KEY = STATE + 100;
/** Lists of patterns, or 0. Each is a string, or is tagged with the number of a regular expression. */
export const GREPS = STATE + 104;
export const EXCLUDES = STATE + 108;
/** The addresses of two instants, or 0. */
export const SINCE = STATE + 112;
export const UNTIL = STATE + 116;
/** For dates that have no year: this one, and tomorrow in days since 1970. */
export const THIS_YEAR = STATE + 120;
export const TOMORROW = STATE + 124;
export const RAW_MODE = STATE + 128;
export const RAW_EXACT = 1;
export const RAW_INERT = 2;
/** The string that starts each line, or 0. */
export const LINE_LABEL = STATE + 132;
/** The list of strings to mark, 0 for none, or `HOST_MARKS`. */
export const MARKS = STATE + 136;
export const HOST_MARKS = 1;
/** Which parts of a style the marks' own decides, as in `PackedStyle`. */
export const MARK_DECIDED = STATE + 140;
export const MARK_PEN = STATE + 144;

/** A pen up to its link's length, which is always 0. */
export const ROLE_PEN_BYTES = 32;

// What the lines so far mean for the next. With the input that is left over, that is all they do.
export const CARRIED = STATE + 192;
/** Whether the next line is the rest of one that was too long. */
export const IS_CONTINUED = CARRIED;
export const IS_IN_ARRAY = CARRIED + 4;
export const FOLLOWS_TEXT = CARRIED + 8;
/** How many bytes at the end of the input must come again, ahead of the next. */
export const LEFT_OVER = CARRIED + 12;
/** How many of those have been judged, as lines of an entry that is held back. */
export const JUDGED = CARRIED + 16;
/** Whether some of them would be shown, if nothing more came. */
export const IS_WAITING = CARRIED + 20;
// Of the entry in hand: what may continue it, who wrote it, its level, and what the filters say.
export const ENTRY_SHAPE = CARRIED + 24;
export const ENTRY_SOURCE = CARRIED + 28;
export const ENTRY_LEVEL = CARRIED + 32;
export const ENTRY_FAULTS = CARRIED + 36;
export const ENTRY_BYTES = 16;
export const ENTRY_STATUS = CARRIED + 40;
/** Whether any entry has had a time, and the last such. */
export const HAS_TIME = CARRIED + 44;
export const ENTRY_TIME = CARRIED + 48;
/** The style that the input's escapes have asked for. */
export const ASKED_STYLE = CARRIED + 64;
/** That style at the session's level. */
export const INPUT_PEN = ASKED_STYLE + 16;
/** Those four words of the entries before, the latest first, where programs write in turn. */
export const EARLIER_ENTRIES = INPUT_PEN + ROLE_PEN_BYTES;
export const CARRIED_END = EARLIER_ENTRIES + 16 * ENTRY_BYTES;

export const ROLE_PENS = CARRIED_END;
/** For each pair of roles: the length of the change plus one, or 0 until it is known; its bytes. */
export const TRANSITION_BYTES = 128;
export const TRANSITIONS = ROLE_PENS + ROLE_COUNT * ROLE_PEN_BYTES;

/** A word is its length, its value and its bytes. */
export const WORD_BYTES = 32;
export const MAX_WORD_LENGTH = 24;
export const DICTIONARY_WORDS = 512;
/** After a table's words: for a hash of length and last byte, a bit for each initial that has it. */
export const INITIALS = DICTIONARY_WORDS * WORD_BYTES;
const DICTIONARY_BYTES = INITIALS + 1024;
export const KEYS = TRANSITIONS + ROLE_COUNT * ROLE_COUNT * TRANSITION_BYTES;
export const LEVELS = KEYS + DICTIONARY_BYTES;
/** The words that stand out in plain text. */
export const WORDS = LEVELS + DICTIONARY_BYTES;
export const HEADER_WORDS = WORDS + DICTIONARY_BYTES;
/** Each is its length in one byte, then its text. */
export const LABELS = HEADER_WORDS + DICTIONARY_BYTES;
const MAX_LABELS = 128;
/** For each first byte of a selector, a bit for each second byte; both are taken modulo 32. */
export const SELECTOR_STARTS = LABELS + MAX_LABELS * WORD_BYTES;
export const SELECTORS = SELECTOR_STARTS + 128;
/** The lists and strings that the host lays out. */
export const TABLES = SELECTORS + MAX_SELECTORS * SELECTOR_BYTES;
export const TABLES_END = TABLES + (64 << 10);
/** The keys of records seen before, with their heads. */
export const KEY_SETS = TABLES_END;
export const KEY_SET_COUNT = 64;
export const KEY_SET_BYTES = 512;
/** Pairs of a quarter of an hour and the local offset in it. */
export const KNOWN_OFFSETS = KEY_SETS + KEY_SET_COUNT * KEY_SET_BYTES;
// A form's notes: its format, the field of each head at four times the head, and what the selectors
// make of it, or 0.
export const NOTED_SELECTION = 20;
export const NOTES_BYTES = 24;
// The forms of lines of JSON: the first step, how many bytes all take, what the lines that fitted
// none have cost, and how many lines are yet to be read without them.
export const FIRST_STEP = KNOWN_OFFSETS + 128 * 8;
export const STEPS_USED = FIRST_STEP + 4;
export const FORM_DEBT = FIRST_STEP + 8;
export const FORM_REST = FIRST_STEP + 12;
export const STEPS = FIRST_STEP + 16;
export const STEPS_END = STEPS + (64 << 10);
export const STATE_END = STEPS_END;

// The rest lasts for one line.
export const HEADS = STATE_END;
export const SLOT_FIELDS = HEADS + 64;
export const DIGITS = SLOT_FIELDS + MAX_SELECTORS * 4;
export const DATE = DIGITS + 256;
export const LAST_TIME = DATE + 32;
/** An epoch time that was put together from two fields. */
export const JOINED_TIME = LAST_TIME + 48;
/** Three words for each array that is open in a batch. */
export const OPEN_ARRAYS = JOINED_TIME + 64;
export const MAX_OPEN_ARRAYS = 8;
/** A field that is in no record. */
export const LOOSE_FIELD = OPEN_ARRAYS + MAX_OPEN_ARRAYS * 12;
/** Three pens for marking. */
export const SPARE_PENS = LOOSE_FIELD + 32;
export const PATH_ENDS = SPARE_PENS + 3 * ROLE_PEN_BYTES;
/** A path as it is shown, in which a byte may have become four. */
export const PATH = PATH_ENDS + (MAX_DEPTH + 2) * 4;
export const FIELD_BYTES = 32;
export const FIELDS = PATH + MAX_PATH_BYTES * 5;
export const FIELDS_LIMIT = FIELDS + MAX_FIELDS * FIELD_BYTES;
/** A newline stands just before it, as it does before every other line. */
export const INPUT = FIELDS_LIMIT + 16;
/** What an envelope holds, without its escapes. */
export const OPENED = SPARE + 16;
/** Text without its escapes and colours, to be searched. */
export const SEARCHED = OPENED + MAX_LINE_BYTES + 256;
/** A line that is being marked: as it was, and without its styles. */
export const UNMARKED = SEARCHED + 2 * MAX_LINE_BYTES + 256;
export const UNSTYLED = UNMARKED + MAX_RESTYLED_BYTES + 256;
