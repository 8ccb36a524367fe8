import type { ContainerOptions } from '../../engine/container/options.js';
import { resultOrError, TileworkError } from '../../engine/model/errors.js';
import { withApp } from '../graph/app.js';
import { inheritanceOf } from './inheritance.js';
import { explanationAsMermaid, inheritanceAsMermaid } from './mermaid.js';
import type { Explanation } from './nodes.js';
import { explanationAsText } from './text.js';
import { explain } from './tree.js';

const FORMATS = {
  text: explanationAsText,
  mermaid: explanationAsMermaid,
  json: (page: Explanation) => `${JSON.stringify(page, null, 2)}\n`,
};

/** Explains a page or, without a name, draws the whole application. Errors in other definitions are returned. */
export function explainAs(
  format: keyof typeof FORMATS,
  options: ContainerOptions,
  name?: string,
  locale?: string,
): Promise<{ text: string; errors: readonly TileworkError[] }> {
  return withApp(options, (app) => {
    const errors = app.starts ? [] : app.errors;
    if (name === undefined) return { text: inheritanceAsMermaid(inheritanceOf(app, locale)), errors };
    const page = resultOrError(() => explain(app, name, locale));
    if (!(page instanceof TileworkError)) return { text: FORMATS[format](page), errors };
    // The name may well be in a file that could not be read.
    const unreadable = errors.find(({ code }) => code === 'DEFINITIONS_SYNTAX' || code === 'BAD_ENCODING');
    throw unreadable ?? page;
  });
}
