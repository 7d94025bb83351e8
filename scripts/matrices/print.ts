// npx tsx scripts/matrices/print.ts NAME ROWS [SEED]. Prints one problem of docs/applications.md as JSON.
import { application, APPLICATION_NAMES } from "./applications.js";

const [given, rows, seed = "1"] = process.argv.slice(2);
const name = APPLICATION_NAMES.find((each) => each === given);
if (name && [rows, seed].every((text) => /^[1-9]\d*$/.test(text))) {
  console.log(JSON.stringify(application(name, Number(rows), Number(seed))));
} else {
  console.error(`Give a name, a number of rows and perhaps a seed. The names are ${APPLICATION_NAMES.join(", ")}.`);
  process.exitCode = 2;
}
