import { workerData } from "node:worker_threads";
import { type Desk, serve } from "../lp/interior/partner.js";

serve(workerData as Desk);
