import { dropsLineBreak, type OutputContext } from '../contexts/output-context.js';
import { DROP_LINE_BREAK } from '../parser/elements.js';
import type { Writer } from './types.js';

const ATTRIBUTES = `(?:[\\s/](?:[^>"']|"[^"]*"|'[^']*')*)?`;
const MAX_TAG_LENGTH = 4096;

/**
 * A browser drops a line break that comes right after `<textarea>` or `<pre>`, so data that begins with one is given
 * another. After a branch or another value, only the page so far tells whether the tag is right before.
 */
export function keepingLineBreak(write: Writer, context: OutputContext): Writer {
  const drops = dropsLineBreak(context);
  if (drops === 'never') return write;
  const endsInStartTag = new RegExp(`<(?:${DROP_LINE_BREAK.join('|')})${ATTRIBUTES}>$`, 'i');
  return (value, target, at, pendingText = '') => {
    const text = write(value, target, at);
    if (text[0] !== '\n' && text[0] !== '\r') return text;
    const isDropped =
      drops === 'always' || endsInStartTag.test(`${target?.recent ?? ''}${pendingText}`.slice(-MAX_TAG_LENGTH));
    return isDropped ? `\n${text}` : text;
  };
}
