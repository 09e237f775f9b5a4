/**
 * The `tinct` command. Running this module runs it.
 *
 * @module
 */

import { main } from "../command/mod.ts";
import { tinct } from "./tinct.ts";

await main(tinct);
