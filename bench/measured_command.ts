/** The command, which says its peak memory in MB on stderr as it ends. */

import "../src/cli/main.ts";
import { peakMegabytes } from "./peak_memory.ts";

console.error(`${peakMegabytes()}`);
