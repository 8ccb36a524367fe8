// The check for values that are written safely in a script, but where they cannot do what was meant.

import {
  childrenOf,
  isInScript,
  isOperand,
  knownText,
  literalOf,
  type CheckedTemplate,
  type Element,
  type Expression,
  type ParserState,
  type Warning,
} from '../../../engine/plugin.js';
import { asData } from '../../../java/tags/output.js';

const IMPLICIT_NAME = /^(?:\w+Scope|pageContext|param|paramValues|header|headerValues|cookie|initParam|captures)$/;
const NUMERIC_PROPERTIES = ['index', 'count', 'size', 'length'];

/** `setters` are the tags that may set a variable for the template. */
export function* misplacedScriptValues(
  { outputs, writtenValues }: CheckedTemplate,
  setters: readonly Element[],
  compat: boolean,
): Generator<Warning> {
  const positionsInText = new Set(outputs.map(({ at }) => at));
  for (const { value, at, outputContext } of writtenValues) {
    const states = outputContext?.states;
    if (!states) continue;
    if (positionsInText.has(at) && states.every(isInTemplateLiteral) && !namesServerVariable(value, setters)) {
      const reason = 'This ${…} is in a template literal of a script, but is worked out on the server';
      const hint =
        'If it is for the browser, write "\\${". If it is for the server, say so with <c:out value="${…}"/>.';
      yield { code: 'SCRIPT_VALUE', reason, hint, ...at };
    } else if (!compat && states.every(isInName) && mayBeTextData(value, setters)) {
      const reason = 'A value in a script is written as JSON, so text cannot be part of a name';
      const hint = 'Use brackets, as in document[${name}] or window["handler" + ${id}].';
      yield { code: 'SCRIPT_VALUE', reason, hint, ...at };
    }
  }
}

function isInTemplateLiteral(state: ParserState): boolean {
  return isInScript(state) && state.language !== 'scriptUrl' && state.mode.startsWith('`');
}

/** After a dot, or after a word that is no keyword and no number. */
function isInName(state: ParserState): boolean {
  const { mode, last } = state;
  const isAfterWord = last.startsWith('w:') && last !== 'w:0' && isOperand(last);
  return isInScript(state) && mode === '' && (last === '.' || isAfterWord);
}

/** Goes by the attributes with which JSP's tag libraries customarily name a variable. */
function setsVariable(element: Element, name: string): boolean {
  const isImport = element.name === 'importAttribute' || element.name === 'useAttribute';
  const attributes = isImport ? ['toName', 'id', 'name'] : ['var', 'varStatus', 'id'];
  return attributes.some((attribute) => literalOf(element, attribute) === name);
}

function namesServerVariable(value: Expression, setters: readonly Element[]): boolean {
  if (value.kind !== 'variable') return childrenOf(value).some((child) => namesServerVariable(child, setters));
  return IMPLICIT_NAME.test(value.name) || setters.some((element) => setsVariable(element, value.name));
}

/** A number can end a name. So can the author's own text, which any tag but a loop may have put in a variable. */
function mayBeTextData(value: Expression, setters: readonly Element[]): boolean {
  if (value.kind === 'call') return value.callee === asData && value.args.some((arg) => mayBeTextData(arg, setters));
  if (value.kind === 'member') return !NUMERIC_PROPERTIES.includes(knownText(value.key) ?? '');
  if (value.kind !== 'variable') return false;
  return !setters.some((element) => setsVariable(element, value.name) && !element.attributes.has('items'));
}
