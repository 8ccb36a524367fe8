import { capturedIn } from '../model/captures.js';
import { TileworkError } from '../model/errors.js';
import type { Captures } from '../model/definition.js';
import { toText } from '../values/text.js';
import { resolvePath } from '../files/paths.js';
import type { Frame } from './frame.js';
import type { Steps } from './steps.js';

/**
 * If `error` says that `target` is missing, records which of the page's captures went into it. That is how dispatch
 * tells a URL that names no page from a layout that is broken. Returns the error.
 */
export function noteCaptures(error: unknown, frame: Frame, target: unknown): unknown {
  if (!frame.captures || !(error instanceof TileworkError) || !error.missing) return error;
  if (isNameOf(error.missing.name, target, frame)) error.missing.captured = capturedIn(target, pageCaptures(frame));
  return error;
}

/** Does the same for the errors of `steps`, which render `target`. */
export function notingCaptures(steps: Steps, frame: Frame, target: unknown): Steps {
  return frame.captures ? watch(steps, frame, target) : steps;
}

function* watch(steps: Steps, frame: Frame, target: unknown): Steps {
  try {
    yield* steps;
  } catch (error) {
    throw noteCaptures(error, frame, target);
  }
}

function isNameOf(name: string, target: unknown, frame: Frame): boolean {
  const text = toText(target);
  const path = text.replace(/\?.*/s, '');
  try {
    return name === text || name === path || name === resolvePath(path, frame.file);
  } catch {
    // Text that is no path names no file.
    return false;
  }
}

/** A tile inside the page may have matched a pattern of its own, by a name that its author wrote. */
function pageCaptures(frame: Frame): Captures {
  let outermost: Captures = {};
  for (let link: Frame | undefined = frame; link; link = link.parent) outermost = link.captures ?? outermost;
  return outermost;
}
