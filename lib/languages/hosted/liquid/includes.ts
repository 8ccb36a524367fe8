import type { FileRun } from '../file-run.js';
import type { Host } from '../host.js';
import { fileRunOf } from './context.js';
import type { Coroutine, Liquid, LiquidContext } from './types.js';

type IncludingTag = new () => { render(context: LiquidContext, emitter: unknown): unknown };

/** Holds Liquid's includes to the limits `tileCount` and `tileDepth`. They all run in the run of the page's file. */
export function limitIncludes(liquid: Liquid, host: Host): void {
  // Liquid asks for a file's template each time that it includes it.
  for (const method of ['_parsePartialFile', '_parseLayoutFile'] as const) {
    const parse = liquid[method];
    liquid[method] = (...args) => {
      host.fileRun.countInclude();
      return parse.apply(liquid, args);
    };
  }

  const depths = new WeakMap<FileRun, number>();
  for (const name of ['include', 'render', 'layout']) {
    const Tag = liquid.tags[name] as IncludingTag;
    liquid.tags[name] = class extends Tag {
      override *render(context: LiquidContext, emitter: unknown): Coroutine {
        const fileRun = fileRunOf(context);
        const depth = depths.get(fileRun) ?? fileRun.depth;
        host.checkDepth(depth + 1);
        depths.set(fileRun, depth + 1);
        try {
          return yield super.render(context, emitter);
        } finally {
          // An async tag may render several bodies at once, which finish in any order.
          depths.set(fileRun, (depths.get(fileRun) ?? 1) - 1);
        }
      }
    };
  }
}
