/**
 * The `tinct` command: `log`, `print`, `strip`, `convert` and `doctor`. Running this module runs it.
 *
 * @module
 */

import { main } from "../command/mod.ts";
import { tinct } from "./tinct.ts";

await main(tinct);
