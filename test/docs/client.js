// Has the host run a module with these arguments, and passes on its output and its exit status.
import { connect } from "node:net";
import { json } from "node:stream/consumers";

const [socket, ...args] = process.argv.slice(2);
const { writes, status } = await json(connect(socket).end(JSON.stringify({ cwd: process.cwd(), args })));
for (const [name, text] of writes) process[name].write(text);
process.exitCode = status;
