import { createWriter } from "@tinct/tinct";
import { LOG_LINE } from "../line_shapes.ts";
import { makeRecords } from "../records.ts";

makeRecords(100).forEach(createWriter({ level: 1 }).bind(LOG_LINE));
