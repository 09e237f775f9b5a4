import { runElsewhere } from "./elsewhere.ts";

runElsewhere("bun");
