// Loads the application's own packages and files, which are known only at run time.

// Bundlers would rewrite a `createRequire` that is imported by name.
import Module from 'node:module';

/** The file of a package as seen from the file `fromFile`, or undefined if it is not installed. */
export function resolvePackage(name: string, fromFile: string): string | undefined {
  try {
    return Module.createRequire(fromFile).resolve(name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

/** Loads a file of the application's, of either module format. */
export function requireFile(file: string): unknown {
  try {
    return Module.createRequire(file)(file);
  } catch (error) {
    // Jest has a `require` of its own, which cannot load an ES module. A module object's `require` is still Node's.
    const { name, code } = error as NodeJS.ErrnoException;
    if (name === 'SyntaxError' || code === 'ERR_REQUIRE_ESM') return new Module(file).require(file);
    throw error;
  }
}
