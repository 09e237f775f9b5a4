import { describe } from "../errors/describe.ts";
import type { ColorLevel, ColorSupport } from "./level.ts";

type Read = (name: string) => string | undefined;

/** The variable that each CI vendor sets beside `CI`, and the colour level of its log viewer. */
const CI_VENDORS: Readonly<Record<string, ColorLevel>> = {
  GITHUB_ACTIONS: 3,
  GITEA_ACTIONS: 3,
  CIRCLECI: 3,
  TRAVIS: 1,
  APPVEYOR: 1,
  GITLAB_CI: 1,
  BUILDKITE: 1,
  DRONE: 1,
};

const TRUE_COLOR_PROGRAMS = ["vscode", "WezTerm", "ghostty"];
const TRUE_COLOR_TERMS = /^(xterm-(kitty|ghostty)|wezterm|alacritty|foot)$|-(direct|truecolor)$/;
const BASIC_TERMS = /^(screen|tmux|xterm|vt100|vt220|rxvt)|color|ansi|cygwin|linux/i;

/** A level that a variable's value decided. */
export function decidedBy(name: string, value: string, level: ColorLevel): ColorSupport {
  return { level, reason: `${name} is ${describe(value)}` };
}

/** The colour level of the console in a Windows release. */
export function recognizeWindows(release: string | undefined): ColorSupport {
  const [major = 0, , build = 0] = (release ?? "").split(".").map(Number);
  const level = major >= 10 && build >= 14931 ? 3 : major >= 10 && build >= 10586 ? 2 : 1;
  return { level, reason: release ? `Windows is at ${describe(release)}` : "this is Windows" };
}

/** The colour level of a CI vendor's log viewer, if the variables name a vendor. */
export function recognizeCi(read: Read): ColorSupport | undefined {
  if (read("CI") !== undefined) {
    for (const [name, level] of Object.entries(CI_VENDORS)) {
      if (read(name) !== undefined) return { level, reason: `${name} is set` };
    }
    if (read("CI_NAME") === "codeship") return decidedBy("CI_NAME", "codeship", 1);
  }
  const teamCity = read("TEAMCITY_VERSION");
  if (teamCity) return decidedBy("TEAMCITY_VERSION", teamCity, parseFloat(teamCity) >= 9.1 ? 1 : 0);
  if (read("TF_BUILD") !== undefined && read("AGENT_NAME") !== undefined) {
    return { level: 1, reason: "TF_BUILD and AGENT_NAME are set" };
  }
  return undefined;
}

/** The colour level of a terminal emulator, going by the variables that it sets. */
export function recognizeTerminal(read: Read): ColorSupport | undefined {
  const colorTerm = read("COLORTERM") ?? "";
  if (/^(truecolor|24bit)$/i.test(colorTerm)) return decidedBy("COLORTERM", colorTerm, 3);

  const program = read("TERM_PROGRAM") ?? "";
  if (TRUE_COLOR_PROGRAMS.includes(program)) return decidedBy("TERM_PROGRAM", program, 3);
  if (program === "Apple_Terminal") return decidedBy("TERM_PROGRAM", program, 2);
  if (program === "iTerm.app") {
    const isRecent = parseInt(read("TERM_PROGRAM_VERSION") ?? "") >= 3;
    return decidedBy("TERM_PROGRAM", program, isRecent ? 3 : 2);
  }

  const term = read("TERM") ?? "";
  if (TRUE_COLOR_TERMS.test(term)) return decidedBy("TERM", term, 3);
  if (read("WT_SESSION")) return { level: 3, reason: "WT_SESSION is set" };
  if (/-256(color)?$/i.test(term)) return decidedBy("TERM", term, 2);
  if (BASIC_TERMS.test(term)) return decidedBy("TERM", term, 1);
  return colorTerm ? decidedBy("COLORTERM", colorTerm, 1) : undefined;
}
