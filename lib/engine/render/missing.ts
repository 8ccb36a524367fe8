import { capturedIn } from '../model/captures.js';
import { TileworkError } from '../model/errors.js';
import type { Captures } from '../model/definition.js';
import { toText } from '../values/text.js';
import { resolvePath } from '../files/paths.js';
import type { Site } from './frame.js';
import type { Steps } from './steps.js';

/**
 * If `error` says that `target` is missing, records which of the page's captures went into it. That is how dispatch
 * tells a URL that names no page from a layout that is broken. Returns the error.
 */
export function noteCaptures(error: unknown, site: Site, target: unknown): unknown {
  if (!site.captures || !(error instanceof TileworkError) || !error.missing) return error;
  if (isNameOf(error.missing.name, target, site)) error.missing.captured = capturedIn(target, pageCaptures(site));
  return error;
}

/** Does the same for the errors of `steps`, which render `target`. */
export function notingCaptures(steps: Steps, site: Site, target: unknown): Steps {
  return site.captures ? watch(steps, site, target) : steps;
}

function* watch(steps: Steps, site: Site, target: unknown): Steps {
  try {
    yield* steps;
  } catch (error) {
    throw noteCaptures(error, site, target);
  }
}

function isNameOf(name: string, target: unknown, site: Site): boolean {
  const text = toText(target);
  const path = text.replace(/\?.*/s, '');
  try {
    return name === text || name === path || name === resolvePath(path, site.file);
  } catch {
    // Text that is no path names no file.
    return false;
  }
}

/** A tile inside the page may have matched a pattern of its own, by a name that its author wrote. */
function pageCaptures(site: Site): Captures {
  let outermost: Captures = {};
  for (let link: Site | undefined = site; link; link = link.parent) outermost = link.captures ?? outermost;
  return outermost;
}
