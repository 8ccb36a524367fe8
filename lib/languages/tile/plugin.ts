import type { Expression, ParseContext, ParseOptions, Plugin, Syntax } from '../../engine/plugin.js';
import { messageSyntax } from './built-ins/message-syntax.js';
import { checks } from './checks/index.js';
import { JavaScriptReader } from './javascript/reader.js';
import { translate } from './javascript/translate.js';
import { lowerTemplate } from './lower/content.js';
import { freeName } from './lower/free-names.js';
import { parseTemplate } from './parse/parser.js';
import { COMPONENT_FOLDER, EXTENSION, Source } from './source.js';

function parse(path: string, context: ParseContext): Syntax[] {
  const source = new Source(path, context.read(path), context);
  const tag = lowerTemplate(parseTemplate(source), source);
  return [
    {
      kind: 'element',
      written: 'template',
      name: 'template',
      tag,
      attributes: new Map(),
      children: [],
      at: source.at(0),
    },
  ];
}

/** A definition's `expression`. */
function parseExpression(text: string, { at, limits, libraries = [] }: ParseOptions): Expression {
  const script = new JavaScriptReader(text, at, limits).expression(0, text.length);
  return translate(script, (free) => freeName(free, { libraries }));
}

export const tilePlugin: Plugin = {
  yieldsExtension: EXTENSION,
  templateLanguages: [{ extensions: [EXTENSION], parse }],
  expressionLanguages: { JS: parseExpression },
  outputFormats: { [EXTENSION]: 'inner' },
  alwaysEscaped: [EXTENSION],
  pageFiles: [{ extension: EXTENSION, componentFolder: COMPONENT_FOLDER }],
  messageSyntax,
  checks,
};
