import { testPairings } from "./pairings.js";

testPairings(15, 70);
