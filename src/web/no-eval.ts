// Zod tries out `eval` as the first schema is made, and Firefox reports that as a breach of the page's content security
// policy. So the page and its worker import this file before any other.
import { config } from "zod";

config({ jitless: true });
