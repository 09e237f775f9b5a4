import ansis from "ansis";
import { printLines } from "./hundred.ts";

printLines(ansis);
