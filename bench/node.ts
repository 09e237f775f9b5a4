import { runElsewhere } from "./elsewhere.ts";

runElsewhere("node");
