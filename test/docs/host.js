// Runs one module at a time as if it were a program, and answers with what it wrote and its exit status.
import { setMaxListeners } from "node:events";
import { statSync } from "node:fs";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

let runs = 0;
let queue = Promise.resolve();

async function run({ cwd, args }) {
  const writes = [];
  for (const name of ["stdout", "stderr"]) {
    process[name].write = (text) => writes.push([name, String(text)]) > 0;
  }
  process.chdir(cwd);
  // Node follows no symbolic link in an import if the last thing that it looked at was a pipe, as the command's output is.
  statSync(cwd);
  process.argv = [process.execPath, ...args];
  process.exitCode = 0;
  try {
    // Under a new address the module runs again, while those that it imports stay loaded.
    await import(`${pathToFileURL(resolve(args[0]))}?run=${++runs}`);
    return { writes, status: process.exitCode };
  } catch (error) {
    return { writes: [...writes, ["stderr", `${error.stack}\n`]], status: 1 };
  }
}

// Each run of the command adds its own listeners.
setMaxListeners(0, process, process.stdout, process.stderr);
process.stdin.on("end", () => process.exit(0)).resume();
createServer({ allowHalfOpen: true }, (client) => {
  let request = "";
  client.setEncoding("utf8").on("data", (text) => (request += text));
  client.on("end", () => {
    queue = queue.then(async () => client.end(JSON.stringify(await run(JSON.parse(request)))));
  });
}).listen(process.argv[2], () => console.log("ready"));
