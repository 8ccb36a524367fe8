import type { ContainerOptions } from '../../engine/container/options.js';
import { TileworkError } from '../../engine/model/errors.js';
import { attempt, withApp } from '../check/app.js';
import { explanationAsMermaid, inheritanceAsMermaid, inheritanceOf } from './mermaid.js';
import type { Explanation } from './nodes.js';
import { explanationAsText } from './text.js';
import { explain } from './tree.js';

const FORMATS = {
  text: explanationAsText,
  mermaid: explanationAsMermaid,
  json: (page: Explanation) => `${JSON.stringify(page, null, 2)}\n`,
};

/** Explains a page, or draws the whole application. Faults in other definitions do not stop it, and are returned. */
export function explainAs(
  format: keyof typeof FORMATS,
  options: ContainerOptions,
  name?: string,
  locale?: string,
): Promise<{ text: string; faults: readonly TileworkError[] }> {
  return withApp(options, (app) => {
    const faults = app.starts ? [] : app.faults;
    if (name === undefined) return { text: inheritanceAsMermaid(inheritanceOf(app, locale)), faults };
    const page = attempt(() => explain(app, name, locale));
    if (!(page instanceof TileworkError)) return { text: FORMATS[format](page), faults };
    // The name may well be in the file that could not be read.
    const unread = faults.find(({ code }) => code === 'DEFINITIONS_SYNTAX' || code === 'BAD_ENCODING');
    throw unread ?? page;
  });
}
