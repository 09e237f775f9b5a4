import { endsIn, type int, isWordByte, load8, skipWord, spells } from "../../kernel/machine.ts";
import { keyNamed, leadUseOf, levelOfLetter, roleOfWord } from "../classifying/word_lookup.ts";
import {
  Char,
  hexValue,
  isDigit,
  isLetter,
  isUpper,
  readDigits,
  skipDigits,
} from "../memory/characters.ts";
import { type Address, DateStart, Head, LeadUse, Role } from "../memory/codes.ts";
import { KnownKey, Level, reading } from "../memory/schema.ts";
import { matchClock, matchDate, mayStartDate } from "../times/time_tokens.ts";
import { isStatusKey, roleOfStatus, statusAfterMethod, statusAfterRequest } from "./statuses.ts";
import { matchIpv4, matchIpv6, matchNumber, matchPath, matchQuoted, matchUuid } from "./tokens.ts";
import { findAfterAt, findAfterFile, findAfterTab, isException, Token } from "./trace_tokens.ts";

/** The last severity of syslog's last facility. */
const MAX_PRIORITY = 191;

/**
 * Skips the dots and hyphens inside a name, from the end of its first word. It stops before a UUID.
 * @inline
 */
function skipName(end: Address): Address {
  for (
    let byte = load8(end);
    byte >= Char.BeyondAscii || byte === Char.Dot || byte === Char.Minus;
    byte = load8(end)
  ) {
    const isSign = byte < Char.BeyondAscii;
    if (isSign && !isWordByte(load8(end + 1))) break;
    if (load8(end + 9) === Char.Minus && isSign && matchUuid(end + 1) !== 0) break;
    end = skipWord(end + 1);
  }
  return end;
}

/**
 * Whether a word is one of a sentence, as most are, so that nothing more need be tried on it.
 * @inline
 */
function isOrdinary(start: Address, end: Address): boolean {
  return load8(end) === Char.Space && load8(start) >= Char.LowerA && !endsIn(end, "at") &&
    roleOfWord(start, end) === Role.Plain;
}

/** Whether a path may start at `start`: a slash, after `~`, `.`, `..` or nothing. */
function startsPath(start: Address): boolean {
  const slash = load8(start) === Char.Slash ? start : spells(start, "..") ? start + 2 : start + 1;
  const next = load8(slash + 1);
  return load8(slash) === Char.Slash &&
    (isLetter(next) || next === Char.Dot || next === Char.Underscore || next >= Char.BeyondAscii);
}

/** Finds the tokens of a line of plain text, one after another. Each `read…` says whether it found one. */
export class Scanner {
  readonly token: Token = new Token();
  /** How many words that are no tokens the line has had. */
  private wordCount: int = 0;
  private hasTime: boolean = false;
  // Where the last number and the last `level=` ended.
  private numberEnd: Address = 0;
  private levelKeyEnd: Address = 0;
  /** Where a number would be an HTTP status. */
  private statusStart: Address = 0;
  // The time after the letter of klog's `E0302 09:14:07`, which is found with that letter.
  private klogTimeStart: Address = 0;
  private klogTimeEnd: Address = 0;

  startLine(): void {
    this.wordCount =
      this.numberEnd =
      this.levelKeyEnd =
      this.statusStart =
      this.klogTimeStart =
        0;
    this.hasTime = false;
  }

  /** Makes `token` the next one from `at` on, and says whether there is one before the line's LF. */
  findToken(at: Address): boolean {
    for (let byte = load8(at); byte !== Char.Lf; byte = load8(at)) {
      if (byte === Char.Space) {
        at++;
      } else if (isWordByte(byte)) {
        const end = skipWord(at);
        if (isOrdinary(at, end)) {
          this.wordCount++;
          at = end + 1;
        } else {
          if (this.readWord(this.token.start = at, end)) return true;
          at = this.token.end;
        }
      } else {
        if (!isWordByte(load8(at - 1)) && this.readSign(this.token.start = at, byte)) return true;
        at++;
      }
    }
    return false;
  }

  /**
   * Gives the token a role and an end, and says whether there is a token: an `end` of 0 means none.
   * @inline
   */
  private found(role: Role, end: Address): boolean {
    this.token.role = role;
    this.token.end = end;
    return end !== 0;
  }

  private foundTime(end: Address): boolean {
    if (end !== 0) this.hasTime = true;
    return this.found(Role.Time, end);
  }

  /** Reads what starts with the word from `start` to `wordEnd`. If it is no token, it sets only the end. */
  private readWord(start: Address, wordEnd: Address): boolean {
    const next = load8(wordEnd);
    if (next === Char.Minus && wordEnd === start + 8 && this.found(Role.Uuid, matchUuid(start))) {
      return true;
    }
    if (isDigit(load8(start)) && this.readNumeric(start)) return true;
    if (next === Char.Colon) {
      if (spells(wordEnd, "://")) return this.found(Role.Url, matchPath(start));
      const mayBeAddress = wordEnd <= start + 4 && hexValue(load8(start)) >= 0;
      if (mayBeAddress && this.found(Role.Address, matchIpv6(start))) return true;
    }
    const end = skipName(wordEnd);
    if (load8(end) === Char.Equals) {
      if (KnownKey.head(keyNamed(start, end)) === Head.Level) this.levelKeyEnd = end + 1;
      else if (isStatusKey(start, end)) this.statusStart = end + 1;
      return this.found(Role.Key, end + 1);
    }
    const role = roleOfWord(start, end);
    if (role !== Role.Plain && this.readKnownWord(start, end, role)) return true;
    if (this.readShapedName(start, end)) return true;
    this.wordCount++;
    this.token.end = end;
    return false;
  }

  private readNumeric(start: Address): boolean {
    if (start === this.klogTimeStart) return this.foundTime(this.klogTimeEnd);
    const end = skipDigits(start), next = load8(end);
    // systemd's `status=203/EXEC` is an exit status.
    if (start === this.statusStart && next !== Char.Slash && matchNumber(start, end) === end) {
      if (roleOfStatus(start, end) !== Role.Plain) return this.found(roleOfStatus(start, end), end);
    }
    if (mayStartDate(start, end) && this.foundTime(matchDate(DateStart.Number, start))) return true;
    if (next === Char.Colon) {
      const isInsideClock = load8(start - 1) === Char.Colon && isDigit(load8(start - 2));
      if (!isInsideClock && this.foundTime(matchClock(start))) return true;
      if (this.found(Role.Address, matchIpv6(start))) return true;
    }
    if (next === Char.Dot && this.found(Role.Address, matchIpv4(start))) return true;
    if (!this.found(Role.Number, matchNumber(start, end))) return false;
    this.numberEnd = this.token.end;
    return true;
  }

  private readKnownWord(start: Address, end: Address, role: Role): boolean {
    if (role === Role.Method) {
      if (!isUpper(load8(end - 1))) return false;
      this.statusStart = statusAfterMethod(end);
      return this.found(role, end);
    }
    if (role === Role.Month) return this.foundTime(matchDate(DateStart.Month, start));
    if (role === Role.Weekday) {
      return load8(end) === Char.Space && roleOfWord(end + 1, skipWord(end + 1)) === Role.Month &&
        this.foundTime(matchDate(DateStart.Month, end + 1));
    }
    return (role > Role.Fatal || this.standsAsLevel(start, end)) && this.found(role, end);
  }

  /** Whether a word that spells a level stands where one does, and not in a sentence. */
  private standsAsLevel(start: Address, end: Address): boolean {
    const followsTime = this.hasTime && this.wordCount === 0;
    // One letter is a level only where Android's logcat puts it.
    if (end - start === 1) {
      return followsTime && this.numberEnd + 1 === start && isUpper(load8(start)) &&
        load8(end) === Char.Space;
    }
    const inCapitals = isUpper(load8(end - 1));
    if (!inCapitals && leadUseOf(start, end) === LeadUse.Capitals) return false;
    const isBracketed = load8(start - 1) === Char.OpenBracket && load8(end) === Char.CloseBracket;
    return start === this.levelKeyEnd || inCapitals || isBracketed || load8(end) === Char.Colon ||
      followsTime;
  }

  /**
   * Reads a name that says something by its spelling, or by what follows it.
   * @inline
   */
  private readShapedName(start: Address, end: Address): boolean {
    // Endings are tested first, since a branch on the length of a word is hard to predict.
    if (endsIn(end, "at")) return end === start + 2 && findAfterAt(this.token, start);
    if (endsIn(end, "rror") || endsIn(end, "tion")) {
      return isException(start, end) && this.found(Role.Exception, end);
    }
    if (isUpper(load8(start))) {
      if (endsIn(end, "File")) return end === start + 4 && findAfterFile(this.token, start);
      if (isDigit(load8(end - 1))) return this.readKlogLevel(start);
    }
    return load8(end) === Char.Colon && this.hasTime && this.readChannelLevel(start, end);
  }

  private readKlogLevel(start: Address): boolean {
    const level = levelOfLetter(start), end = level === 0 ? 0 : matchDate(DateStart.Letter, start);
    if (end === 0) return false;
    this.klogTimeStart = start + 1;
    this.klogTimeEnd = end;
    return this.found(Level.role(level), start + 1);
  }

  /** Reads the level of Monolog's `production.ERROR:`. */
  private readChannelLevel(start: Address, end: Address): boolean {
    let level = end;
    while (level > start && isUpper(load8(level - 1))) level--;
    if (level === start || level + 1 >= end || load8(level - 1) !== Char.Dot) return false;
    const role = roleOfWord(level, end);
    if (role === Role.Plain || role > Role.Fatal) return false;
    this.token.start = level;
    return this.found(role, end);
  }

  /** Reads what starts with a sign, where no word ends just before. */
  private readSign(start: Address, byte: int): boolean {
    if (byte === Char.Quote || byte === Char.Apostrophe) return this.readQuoted(start);
    if (byte === Char.Tab) return findAfterTab(this.token, start);
    if (byte === Char.Less) return load8(start - 1) === Char.Lf && this.readPriority(start);
    if (byte === Char.Slash || byte === Char.Dot || byte === Char.Tilde) {
      return load8(start - 1) !== Char.Less && startsPath(start) &&
        this.found(Role.Path, matchPath(start));
    }
    return spells(start, "::") && this.found(Role.Address, matchIpv6(start));
  }

  private readQuoted(start: Address): boolean {
    // The parts of a quoted HTTP request say more than its quotes do.
    const wordEnd = skipWord(start + 1);
    if (isUpper(load8(wordEnd - 1)) && roleOfWord(start + 1, wordEnd) === Role.Method) return false;
    const end = matchQuoted(start);
    // A request with a rarer method ends in `HTTP/1.1"` too.
    if (end > start + 9 && spells(end - 9, "HTTP/")) this.statusStart = statusAfterRequest(end);
    return this.found(Role.String, end);
  }

  /** Reads syslog's `<27>`. */
  private readPriority(start: Address): boolean {
    const end = skipDigits(start + 1), digits = end - start - 1;
    if (digits === 0 || digits > 3 || load8(end) !== Char.Greater) return false;
    const priority = readDigits(start + 1, digits);
    return priority <= MAX_PRIORITY &&
      this.found(Level.role(reading.severities(priority & 7)), end + 1);
  }
}

export const scanner: Scanner = new Scanner();
