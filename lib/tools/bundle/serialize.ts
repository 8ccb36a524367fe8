import type { Generated } from '../../engine/compile/unit.js';
import type { OutputContext } from '../../engine/escape/contexts/output-context.js';
import { writerFor } from '../../engine/escape/writers/writer.js';
import { Code, ValueWriter, type Existing, type Path } from './value-writer.js';

/** Long enough for `tagLibraries.prefix.tags.name.render`. */
const MAX_PATH_LENGTH = 5;

/** An object with a shorter path, such as `functions` or `tagLibraries.prefix`, only holds what is supplied. */
const MIN_SUPPLIED_OBJECT_PATH = 3;

/** Turns what a bundle holds into code. */
export class Serializer {
  readonly #writers = new Map<unknown, OutputContext>();
  readonly #existing: Existing;
  readonly #usedHelperNames = new Set<string>();

  /** `helpers` has the exports of `tilework:helpers`, and `supplies` the application's functions and tags. */
  constructor(helpers: object, supplies: object) {
    const supplyPaths = [...shortestPaths(supplies)].filter(
      ([value, path]) => typeof value === 'function' || path.length >= MIN_SUPPLIED_OBJECT_PATH,
    );
    this.#existing = { helperPaths: shortestPaths(helpers), supplyPaths: new Map(supplyPaths), writers: this.#writers };
  }

  /** Lets the function that writes in an output context be serialised, although nothing exports it. */
  addWriterFor(outputContext: OutputContext): void {
    this.#writers.set(writerFor(outputContext), outputContext);
  }

  /** It throws now if the code cannot be serialised, while the caller can say which template that is about. */
  codeOf(generated: Generated): Code {
    const code = new Code(generated);
    const writer = new ValueWriter(this.#existing);
    writer.write(code);
    for (const name of writer.helperNames.items) this.#usedHelperNames.add(name);
    return code;
  }

  /** Whether any code that `codeOf` has been given refers to a helper. */
  isCalled(helper: object): boolean {
    return this.#usedHelperNames.has(this.exportNameOf(helper));
  }

  /** The code of a function of `supply` that makes a value, and the exports in its `h`, which begins with `first`. */
  functionReturning(value: unknown, first: readonly object[]): { code: string; helperNames: string[] } {
    const trial = new ValueWriter(this.#existing);
    trial.write(value);
    const writer = new ValueWriter(this.#existing, trial.repeated);
    for (const helper of first) writer.write(helper);
    const result = writer.write(value);
    const code = `(supply) => {
const code = [${writer.sources.items.map((source) => `(k) => {\n${source}\n}`).join(', ')}];
const $ = [];
${writer.statements.join('\n')}
return ${result};
}`;
    return { code, helperNames: writer.helperNames.items };
  }

  /** The name under which `tilework:helpers` exports something. */
  exportNameOf(helper: object): string {
    const path = this.#existing.helperPaths.get(helper);
    if (path?.length === 1) return path[0];
    throw new Error(`tilework:helpers does not export ${String(helper)}`);
  }
}

/** The path of each object, function and symbol in `root`. It searches level by level, and so finds the shortest. */
function shortestPaths(root: object): Map<unknown, Path> {
  const paths = new Map<unknown, Path>();
  const add = (value: unknown, path: Path): void => {
    const hasIdentity = value !== null && ['object', 'function', 'symbol'].includes(typeof value);
    if (hasIdentity && !paths.has(value)) paths.set(value, path);
  };
  for (const [key, value] of Object.entries(root)) add(value, [key]);
  // The loop also reaches the entries that it adds.
  for (const [value, path] of paths) {
    if (typeof value !== 'object' || value === null || path.length >= MAX_PATH_LENGTH) continue;
    for (const [key, part] of Object.entries(value)) add(part, [...path, key]);
  }
  return paths;
}
