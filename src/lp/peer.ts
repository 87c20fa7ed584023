import { InputError } from "../base/errors.js";

/**
 * The default export of an optional peer dependency. The specifier is a variable, so no bundler follows it and
 * no declaration file mentions it; the comments keep Vite and webpack from warning about that.
 */
export async function importPeer(packageName: string, subpath = ""): Promise<unknown> {
  const specifier = packageName + subpath;
  try {
    const module = (await import(/* @vite-ignore */ /* webpackIgnore: true */ specifier)) as {
      default: unknown;
    };
    return module.default;
  } catch (cause) {
    throw new InputError(
      `solver: the optional package ${packageName} could not be loaded; install it with: npm install ${packageName}`,
      { cause },
    );
  }
}
