// `{{ … }}` and `capture`, with escaping on.

import { escapeHtml } from '../../../engine/plugin.js';
import { htmlOf } from '../values.js';
import { fileRunOf } from './context.js';
import { dataOrValue, escapedOf, escapedString } from './escaped-strings.js';
import type { Coroutine, Emitter, Handler, Liquid, LiquidContext } from './types.js';

/** What an output gives to be written, if escaping has changed it. A capture reads the text from it. */
class EscapedOutput {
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
    if (escaped?.printed !== undefined) return new EscapedOutput(escaped.text, escaped.printed, true);
    const data = Array.isArray(value) && value.some(escapedOf) ? value.map(dataOrValue) : dataOrValue(value);
    const html = htmlOf(fileRunOf(this.context), data) ?? escape.call(this, data);
    return typeof data === 'string' && typeof html === 'string' && html !== data
      ? new EscapedOutput(data, html, false)
      : html;
  };
}

/** A part of a template that writes nothing, and notes the offset at which each EscapedOutput after it is written. */
function recorder(found: [offset: number, output: EscapedOutput][]): object {
  return {
    render(_context: LiquidContext, emitter: Emitter) {
      const { write } = emitter;
      emitter.write = (value) => {
        if (value instanceof EscapedOutput) found.push([String(emitter.buffer).length, value]);
        write.call(emitter, value);
      };
    },
  };
}

/** The text of a capture. It prints as its HTML only if it holds markup that escaping would change. */
function captured(html: string, found: readonly [number, EscapedOutput][]): unknown {
  let text = '';
  let markup = '';
  let copied = 0;
  for (const [offset, output] of found) {
    const written = html.slice(copied, offset);
    text += written + output.text;
    markup += output.isMarkup ? written + output.html : written;
    copied = offset + output.html.length;
  }
  text += html.slice(copied);
  markup += html.slice(copied);
  return escapedString({ text, html, printed: escapeHtml(markup) === markup ? undefined : html, from: 'template' });
}

/** The tag `capture`, whose result keeps its text apart from its HTML. */
export function captureTag(liquid: Liquid): Liquid['tags']['capture'] {
  return class extends liquid.tags.capture {
    override *render(context: LiquidContext): Coroutine<void> {
      const found: [number, EscapedOutput][] = [];
      const output = yield liquid.renderer.renderTemplates([recorder(found), ...this.templates], context);
      // With `keepOutputType`, the output may be of any type.
      const isText = typeof output === 'string' || output instanceof EscapedOutput;
      context.bottom()[this.variable] = isText ? captured(String(output), found) : output;
    }
  };
}
