import { red, t } from "../../mod.ts";

console.log(t`${red("Error:")} out of bounds`);
