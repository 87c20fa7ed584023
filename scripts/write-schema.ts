// Writes problem.schema.json from the schema that the readers use.
import { writeFileSync } from "node:fs";
import { problemJsonSchema } from "../src/model/problem/schema.js";

writeFileSync(new URL("../problem.schema.json", import.meta.url), JSON.stringify(problemJsonSchema()));
