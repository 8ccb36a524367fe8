import { escapeHtml } from '../../../engine/plugin.js';
import { htmlOf } from '../values.js';
import { fileRunOf } from './context.js';
import { dataOrValue, escapedOf, escapedString } from './escaped.js';
import type { Context, Emitter, Handler, Liquid, Work } from './types.js';

/** What an output gives to be written, if escaping has changed it. A capture reads the text from it. */
class Printed {
  constructor(
    readonly text: string,
    readonly html: string,
    readonly isMarkup: boolean,
  ) {}

  toString(): string {
    return this.html;
  }
}

/** Liquid's `outputEscape`, which escapes nothing twice. */
export function escapingOnce(escape: Handler): Handler {
  return function (value) {
    const escaped = escapedOf(value);
    if (escaped?.printed !== undefined) return new Printed(escaped.text, escaped.printed, true);
    const data = Array.isArray(value) && value.some(escapedOf) ? value.map(dataOrValue) : dataOrValue(value);
    const html = htmlOf(fileRunOf(this.context), data) ?? escape.call(this, data);
    return typeof data === 'string' && typeof html === 'string' && html !== data
      ? new Printed(data, html, false)
      : html;
  };
}

/** A part of a template that writes nothing, and notes where each Printed lands in the output after it. */
function recorder(found: [offset: number, printed: Printed][]): object {
  return {
    render(_context: Context, emitter: Emitter) {
      const { write } = emitter;
      emitter.write = (value) => {
        if (value instanceof Printed) found.push([String(emitter.buffer).length, value]);
        write.call(emitter, value);
      };
    },
  };
}

function captured(html: string, found: readonly [number, Printed][]): unknown {
  let text = '';
  let markup = '';
  let copied = 0;
  for (const [offset, printed] of found) {
    const written = html.slice(copied, offset);
    text += written + printed.text;
    markup += printed.isMarkup ? written + printed.html : written;
    copied = offset + printed.html.length;
  }
  text += html.slice(copied);
  markup += html.slice(copied);
  return escapedString({ text, html, printed: escapeHtml(markup) === markup ? undefined : html, from: 'template' });
}

/** The tag `capture`, whose result keeps its text apart from its HTML. */
export function captureTag(liquid: Liquid): Liquid['tags']['capture'] {
  return class extends liquid.tags.capture {
    override *render(context: Context): Work<void> {
      const found: [number, Printed][] = [];
      const output = yield liquid.renderer.renderTemplates([recorder(found), ...this.templates], context);
      // With `keepOutputType`, the output may be of any type.
      const isText = typeof output === 'string' || output instanceof Printed;
      context.bottom()[this.variable] = isText ? captured(String(output), found) : output;
    }
  };
}
