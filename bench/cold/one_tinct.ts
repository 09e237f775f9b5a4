import { red, t } from "@tinct/tinct";

console.log(t`${red("Error:")} out of bounds`);
