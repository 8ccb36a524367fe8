import { assignContexts } from '../../engine/compile/assign-contexts.js';
import { HTML, type OutputContext } from '../../engine/escape/contexts/output-context.js';
import { isInScript, type ParserState } from '../../engine/escape/contexts/parser-state.js';
import { isOperand } from '../../engine/escape/contexts/script.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { Expression } from '../../engine/tree/expression.js';
import { bodiesOf, type Node, type Output, type Text } from '../../engine/tree/node.js';
import type { Element } from '../../engine/tree/syntax.js';
import { asData } from '../../taglibs/core/out.js';
import { attempt } from './app.js';
import type { Fault } from './findings.js';
import { partsOf } from './known.js';
import { literalOf, textIn, type Usage } from './usage.js';

const BOOLEANS =
  'allowfullscreen async autofocus autoplay checked controls default defer disabled formnovalidate hidden inert ismap ' +
  'itemscope loop multiple muted nomodule novalidate open playsinline readonly required reversed selected';
const BOOLEAN = new RegExp(`\\s(${BOOLEANS.replaceAll(' ', '|')})\\s*=\\s*["']?$`, 'i');
const IMPLICIT = /^(?:\w+Scope|pageContext|param|paramValues|header|headerValues|cookie|initParam|captures)$/;

export interface Setting {
  readonly start: OutputContext;
  readonly compat: boolean;
  /** The tags of any template that set a variable for the others. */
  readonly shared: readonly Element[];
}

/** Values that are written safely, but at a place where they cannot do what was meant. */
export function* misplacedValues(nodes: readonly Node[], usage: Usage, setting: Setting): Generator<Fault> {
  const setters = [...usage.elements, ...setting.shared];
  const written = new Set(usage.outputs.map(({ at }) => at));
  let [before, tag] = ['', ''];
  for (const node of placedLeaves(nodes, setting.start)) {
    if (node.kind === 'text') {
      before = node.text;
      tag = /^<([^\s/>]+)/.exec(before.slice(before.lastIndexOf('<')))?.[1] ?? tag;
      continue;
    }
    const { value, at, outputContext } = node;
    const lands = (test: (context: ParserState) => boolean): boolean => outputContext?.states.every(test) ?? false;
    // The attributes of a custom element are its own affair, as are those of a tag that a repair made text.
    const flag = lands(isInValue) && !/[-:_]/.test(tag) && BOOLEAN.exec(before.slice(-100))?.[1];
    before = '';
    // It stands for an expression that has its own error.
    if (value.kind === 'variable' && value.name === '_') continue;
    if (flag) {
      const reason = `"${flag}" is on whatever its value, even "false"`;
      yield { code: 'BOOLEAN_ATTRIBUTE', reason, hint: `Write \${test ? '${flag}' : ''} in its place.`, ...at };
    } else if (written.has(at) && lands(isInTemplateLiteral) && !isServers(value, setters)) {
      const reason = 'This ${…} is in a template literal of a script, but is worked out on the server';
      const hint =
        'If it is for the browser, write "\\${". If it is for the server, say so with <c:out value="${…}"/>.';
      yield { code: 'SCRIPT_VALUE', reason, hint, ...at };
    } else if (!setting.compat && lands(isInName) && mayBeText(value, setters)) {
      const reason = 'A value in a script is written as JSON, so text cannot be part of a name';
      const hint = 'Use brackets, as in document[${name}] or window["handler" + ${id}].';
      yield { code: 'SCRIPT_VALUE', reason, hint, ...at };
    }
  }
}

/** A captured body is most likely to land in the text of a page, and so is read as if it did. */
function placedLeaves(nodes: readonly Node[], start: OutputContext): (Text | Output)[] {
  const leaves = (body: readonly Node[]): (Text | Output)[] =>
    body.flatMap((node) => {
      if (node.kind === 'text' || node.kind === 'output') return node;
      const isCaptured = node.kind === 'capture' || node.kind === 'macro';
      return isCaptured && start === HTML ? placedLeaves(node.body, start) : bodiesOf(node).flatMap(leaves);
    });
  const placed = attempt(() => assignContexts(nodes, start));
  return placed instanceof TileworkError ? [] : leaves(placed.nodes);
}

function isInValue({ state, xml }: ParserState): boolean {
  return !xml && (state === 'value' || state === 'beforeValue');
}

function isInTemplateLiteral(context: ParserState): boolean {
  return isInScript(context) && context.language !== 'scriptUrl' && context.mode.startsWith('`');
}

/** After a dot, or after a word that is no keyword and no number. */
function isInName(context: ParserState): boolean {
  const { mode, last } = context;
  const isWord = last.startsWith('w:') && last !== 'w:0' && isOperand(last);
  return isInScript(context) && mode === '' && (last === '.' || isWord);
}

function sets(element: Element, name: string): boolean {
  const keys = /^(?:import|use)Attribute$/.test(element.name) ? ['toName', 'id', 'name'] : ['var', 'varStatus', 'id'];
  return keys.some((key) => literalOf(element, key) === name);
}

/** Whether it names something that only the server has. */
function isServers(value: Expression, setters: readonly Element[]): boolean {
  return partsOf(value).some(
    (part) => part.kind === 'variable' && (IMPLICIT.test(part.name) || setters.some((each) => sets(each, part.name))),
  );
}

/** Digits may end a name, and so may the author's text, which a tag may have put in a variable. */
function mayBeText(value: Expression, setters: readonly Element[]): boolean {
  if (value.kind === 'call') return value.callee === asData && mayBeText(value.args[0]!, setters);
  if (value.kind === 'member') return !/^(?:index|count|size|length)$/.test(textIn(value.key) ?? '');
  return value.kind === 'variable' && !setters.some((each) => sets(each, value.name) && !each.attributes.has('items'));
}
