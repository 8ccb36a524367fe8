import type { Warning } from '../../engine/container/checks.js';
import type { ParserState } from '../../engine/escape/parser/parser-state.js';
import { words } from '../../engine/model/words.js';
import type { Output, Text } from '../../engine/tree/node.js';
import { hasSkippedValue } from '../../engine/tree/recovery.js';

const BOOLEAN_ATTRIBUTES = words(`allowfullscreen async autofocus autoplay checked controls default defer disabled
  formnovalidate hidden inert ismap itemscope loop multiple muted nomodule novalidate open playsinline readonly
  required reversed selected`);

/** Text that ends where the value of one of them begins. */
const BEFORE_VALUE = new RegExp(`\\s(${BOOLEAN_ATTRIBUTES.join('|')})\\s*=\\s*["']?$`, 'i');
/** Only so many characters before a value are searched. */
const LOOK_BEHIND = 100;
const TAG_NAME = /^<([^\s/>]+)/;
/** A custom element, or one with a prefix, gives its attributes their own meanings. */
const NOT_AN_HTML_ELEMENT = /[-:_]/;

/** Finds `checked="${off}"`, which is on whatever the value. `written` are the texts and values of one template. */
export function* booleanAttributes(written: readonly (Text | Output)[]): Generator<Warning> {
  let textBefore = '';
  let tagName = '';
  for (const node of written) {
    if (node.kind === 'text') {
      textBefore = node.text;
      tagName = TAG_NAME.exec(textBefore.slice(textBefore.lastIndexOf('<')))?.[1] ?? tagName;
      continue;
    }
    const name = BEFORE_VALUE.exec(textBefore.slice(-LOOK_BEHIND))?.[1];
    textBefore = '';
    if (!name || NOT_AN_HTML_ELEMENT.test(tagName) || hasSkippedValue(node.value)) continue;
    if (!node.outputContext?.states.every(isInHtmlAttributeValue)) continue;
    const reason = `"${name}" is on whatever its value, even "false"`;
    yield { code: 'BOOLEAN_ATTRIBUTE', reason, hint: `Write \${test ? '${name}' : ''} in its place.`, ...node.at };
  }
}

function isInHtmlAttributeValue({ state, xml }: ParserState): boolean {
  return !xml && (state === 'value' || state === 'beforeValue');
}
