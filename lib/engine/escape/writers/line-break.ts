import { DROP_LINE_BREAK } from '../parser/elements.js';
import { dropsLineBreak, type OutputContext } from '../contexts/output-context.js';
import type { Writer } from './data.js';

const ENDS_IN_START_TAG = new RegExp(`<(?:${DROP_LINE_BREAK.join('|')})(?:[\\s/](?:[^>"']|"[^"]*"|'[^']*')*)?>$`, 'i');
const LONGEST_TAG = 4096;

/**
 * The parser drops a line break that comes right after `<textarea>` or `<pre>`, so data that begins with one is given
 * another. After a branch or another value, only the page so far tells whether the tag is right before.
 */
export function keepingLineBreak(write: Writer, context: OutputContext): Writer {
  const drops = dropsLineBreak(context);
  if (drops === 'never') return write;
  return (value, render, at, before = '') => {
    const text = write(value, render, at);
    if (text[0] !== '\n' && text[0] !== '\r') return text;
    const isFirst =
      drops === 'always' || ENDS_IN_START_TAG.test(`${render?.recent ?? ''}${before}`.slice(-LONGEST_TAG));
    return isFirst ? `\n${text}` : text;
  };
}
