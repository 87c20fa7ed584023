import { InputError } from "../base/errors.js";

// The specifiers here are not constants, so no bundler follows them and no declaration file mentions them; the
// comments keep Vite and webpack from warning about that.

/** Undefined where the manifest is out of reach, as in a browser. */
async function versionOf(packageName: string): Promise<string | undefined> {
  const specifier = `${packageName}/package.json`;
  try {
    const manifest = (await import(/* @vite-ignore */ /* webpackIgnore: true */ specifier, {
      with: { type: "json" },
    })) as { default: { version: string } };
    return manifest.default.version;
  } catch {
    return undefined;
  }
}

/** The default export of an optional peer dependency. With a `version`, any other is refused. */
export async function importPeer(packageName: string, subpath = "", version?: string): Promise<unknown> {
  const advice = `install it with: npm install ${version ? `--save-exact ${packageName}@${version}` : packageName}`;
  const found = version && (await versionOf(packageName));
  if (found && found !== version)
    throw new InputError(`solver: ${packageName} must be version ${version}, not ${found}; ${advice}`);
  const specifier = packageName + subpath;
  try {
    const module = (await import(/* @vite-ignore */ /* webpackIgnore: true */ specifier)) as {
      default: unknown;
    };
    return module.default;
  } catch (cause) {
    throw new InputError(`solver: the optional package ${packageName} could not be loaded; ${advice}`, {
      cause,
    });
  }
}
