import { type Command, command } from "../command/mod.ts";
import { backend, color } from "./terms.ts";

export const doctor: Command = command({
  name: "doctor",
  about: "Show the detected colour level, its reason, the backend and a colour chart",
  args: { stdout: color, backend },
  run: async ({ stdout, backend }) =>
    (await import("./doctor_report.ts")).showReport(stdout, backend),
});
