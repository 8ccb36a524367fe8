import { isPromiseObject, TileworkError } from '../../../engine/plugin.js';
import type { Output } from '../engine.js';
import type { FilePosition } from '../file-run.js';
import type { Host } from '../host.js';
import type { Done } from './types.js';

type Callback = (...args: unknown[]) => unknown;

/** One call of a template's `render` with a callback. */
interface Job {
  readonly fail: Done;
  /** Where each filter or extension is that has not yet called back. */
  readonly pending: Set<{ readonly at: FilePosition }>;
}

/**
 * Async filters and extensions. Nunjucks goes on with a template inside their callbacks, where nothing would catch an
 * error, and where the host is in no file run or in another page's.
 */
export class Waits {
  #job: Job | undefined;

  constructor(private readonly host: Host) {}

  /** Gives what `render` calls back with: at once if nothing waited, and else as a promise. */
  outputOf(render: (done: Done) => void): Output {
    let outcome: Parameters<Done> | undefined;
    let settle: Done = (...given) => {
      outcome = given;
    };
    this.start(render, (error, html) => settle(error, html));
    if (outcome?.[0]) throw outcome[0];
    if (outcome) return String(outcome[1] ?? '');
    return new Promise((resolve, reject) => {
      settle = (error, html) => (error ? reject(error) : resolve(String(html ?? '')));
    });
  }

  /** Runs `render` as a job, and calls `done` once, with its result or with any error that it comes to. */
  start(render: (done: Done) => void, done: Done): void {
    let isDone = false;
    const finish: Done = (error, result) => {
      if (isDone) return;
      isDone = true;
      const [forgotten] = job.pending;
      done(error || (forgotten && notAwaited(forgotten.at)), result);
    };
    const job: Job = { fail: finish, pending: new Set() };
    this.#run(job, () => render(finish));
  }

  /** Calls an async filter or extension. Its last argument is its callback, and `bodies` may be called late too. */
  call(self: unknown, work: Callback, args: unknown[], hasBodies: boolean): unknown {
    const wait = { at: this.host.fileRun.at };
    const pending = this.#job?.pending.add(wait);
    const goOn = args.pop() as Done;
    const callback = this.#resuming((error, result) => {
      pending?.delete(wait);
      if (error) throw this.host.convertError(error, wait.at);
      goOn(null, result);
    });
    const resumable = (arg: unknown): unknown => (typeof arg === 'function' ? this.#resuming(arg as Callback) : arg);
    const result = work.call(self, ...(hasBodies ? args.map(resumable) : args), callback);
    // An `async` function that throws never calls back.
    if (isPromiseObject(result)) result.catch((error: unknown) => callback(error ?? new Error('Rejected')));
    return result;
  }

  /** `work`, to be called at any time in the current job and file run. */
  #resuming(work: Callback): Callback {
    const job = this.#job;
    const { fileRun } = this.host;
    return (...args) => this.#run(job, () => this.host.runConvertingErrors(fileRun, () => work(...args)));
  }

  #run(job: Job | undefined, work: () => unknown): unknown {
    const outer = this.#job;
    this.#job = job;
    try {
      return work();
    } catch (error) {
      // Inside a job that is running, the error must unwind the template.
      if (!job || job === outer) throw error;
      return job.fail(error);
    } finally {
      this.#job = outer;
    }
  }
}

function notAwaited(at: FilePosition): TileworkError {
  return new TileworkError('UNSUPPORTED', 'Nunjucks does not wait for an async filter or extension here', {
    at,
    hint: 'It cannot wait in a macro or a block of "set" or "filter". To include its file in a loop, use asyncEach.',
  });
}
