import { withoutQuery } from '../compose/targets.js';
import { resolvePath } from '../files/paths.js';
import { capturedIn } from '../model/captures.js';
import type { Captures } from '../model/definition.js';
import { TileworkError } from '../model/errors.js';
import { toText } from '../values/text.js';
import type { Frame } from './state.js';

/**
 * If `error` says that `target` is missing, records which of the page's captures went into it. That is how dispatch
 * tells a URL that names no page from a layout that is broken. Returns the error.
 */
export function noteCaptures(error: unknown, frame: Frame, target: unknown): unknown {
  if (!frame.captures || !(error instanceof TileworkError) || !error.missing) return error;
  if (isNameOf(error.missing.name, target, frame)) error.missing.captured = capturedIn(target, pageCaptures(frame));
  return error;
}

function isNameOf(name: string, target: unknown, frame: Frame): boolean {
  try {
    const text = toText(target);
    const path = withoutQuery(text);
    return name === text || name === path || name === resolvePath(path, frame.file);
  } catch {
    // A value that is no path names no file.
    return false;
  }
}

/** Those of the page's own name. A tile inside it may have matched a pattern too, but by a name that its author wrote. */
function pageCaptures(frame: Frame): Captures {
  let outermost: Captures = {};
  for (let next: Frame | undefined = frame; next; next = next.parent) outermost = next.captures ?? outermost;
  return outermost;
}
