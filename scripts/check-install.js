// Installs the package as a user would, from a tarball and from a git URL, and uses every part of it.
// `--quick` packs the build that is in dist/, and skips Vite and the install from git.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { checkCommand, checkExplorer, checkLibrary, checkVite } from "./check-use.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const isQuick = process.argv.includes("--quick");
const scratch = mkdtempSync(join(tmpdir(), "maximin-menu-install-"));

const NEEDED = ["dist/index.js", "dist/index.d.ts", "dist/cli/main.js", "problem.schema.json", "LICENSE"];
const ALLOWED =
  /^(dist\/|grids\/[\w-]+\.json$|(package|problem\.schema)\.json$|README\.md$|LICENSE$|CITATION\.cff$)/;

/** The licence's own name, and a routine of GLPK's that our adapter never calls. */
const GPL = /GNU General Public License|GNU Linear Programming Kit|glp_create_prob/;

function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

/** The working tree as a repository of its own: uncommitted changes count, and no old build or package does. */
function snapshot() {
  const folder = join(scratch, "repository");
  const files = run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  const git = (...args) =>
    run(folder, "git", "-c", "user.name=check", "-c", "user.email=check@example.invalid", ...args);
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--no-gpg-sign", "--message", "Snapshot");
  return folder;
}

function pack(repository) {
  // Packing builds the package. The install from git shows that the tools for that can be fetched.
  symlinkSync(join(root, "node_modules"), join(repository, "node_modules"), "junction");
  if (isQuick) cpSync(join(root, "dist"), join(repository, "dist"), { recursive: true });
  const name = run(
    repository,
    "npm",
    "pack",
    "--silent",
    `--ignore-scripts=${isQuick}`,
    "--pack-destination",
    scratch,
  )
    .trim()
    .split("\n")
    .at(-1);
  const tarball = join(scratch, name);
  const files = run(scratch, "tar", "-tzf", tarball)
    .trim()
    .split("\n")
    .map((path) => path.replace(/^package\//, ""));
  for (const file of NEEDED) assert(files.includes(file), `the tarball lacks ${file}`);
  for (const file of files) {
    assert.match(file, ALLOWED);
    assert(!GPL.test(readFileSync(join(repository, file), "latin1")), `${file} holds GPL code`);
  }
  return tarball;
}

function install(name, specifier) {
  console.log(`Installing from ${name}`);
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", specifier);
  assert(!existsSync(join(folder, "node_modules/glpk.js")), "the GPL back end was installed unasked");
  checkCommand(folder);
  return folder;
}

/** A digest of each file of the installed package. */
function contentsOf(folder) {
  const home = join(folder, "node_modules/maximin-menu");
  return readdirSync(home, { recursive: true })
    .filter((file) => statSync(join(home, file)).isFile())
    .sort()
    .map((file) => [
      file,
      createHash("sha256")
        .update(readFileSync(join(home, file)))
        .digest("hex"),
    ]);
}

try {
  const lock = readFileSync(join(root, "package-lock.json"), "utf8");
  assert(!lock.includes('"resolved"'), "the lock file names a registry; see omit-lockfile-registry-resolved");
  const repository = snapshot();
  const tarball = pack(repository);
  console.log(run(root, "npx", "publint", "run", tarball, "--strict"));
  console.log(run(root, "npx", "attw", tarball, "--profile", "esm-only", "--no-definitely-typed"));
  const fromTarball = install("tarball", tarball);
  await checkExplorer(fromTarball);
  await checkLibrary(fromTarball);
  if (!isQuick) {
    await checkVite(fromTarball);
    // The same files work the same way.
    const fromGit = install("git", `git+${pathToFileURL(repository)}`);
    assert.deepEqual(contentsOf(fromGit), contentsOf(fromTarball));
  }
  console.log("The package installs and works.");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
