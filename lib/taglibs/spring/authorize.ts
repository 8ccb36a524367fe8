import { parseRoles, toText, type CompiledTag, type RenderState } from '../../engine/plugin.js';
import { allows, parseAccess } from './access.js';
import { hasAuthority } from './authorities.js';

const GRANT_ATTRIBUTES = ['ifAllGranted', 'ifAnyGranted', 'ifNotGranted'];

export const authorize: CompiledTag = {
  optional: ['access', ...GRANT_ATTRIBUTES, 'var', 'url', 'method'],
  compile(tag, code) {
    if (tag.has('url') || tag.has('method'))
      tag.fail('cannot decide by "url", since it does not know the rules of your routes', 'Use access="hasRole(…)".');
    const access = tag.data('access');
    // A literal is parsed now, so that a mistake in it is found without a render.
    if (access?.kind === 'constant') parseAccess(toText(access.value));
    const tests = GRANT_ATTRIBUTES.filter((name) => tag.has(name)).map((name) =>
      code.call(isGranted, code.context, code.constant(name), tag.data(name)),
    );
    if (access) tests.push(code.call(allows, code.context, tag.value('access')));
    if (tests.length === 0) tag.fail(`needs one of access, ${GRANT_ATTRIBUTES.join(', ')}`);
    const allHold = tests.reduce((first, second) => code.choose(first, second, code.constant(false)));
    const name = tag.literal('var') ?? tag.variable;
    return [code.set(name, allHold), code.when(code.variable(name), tag.body())];
  },
};

export function isGranted(render: RenderState, attribute: string, list: unknown): boolean {
  const names = parseRoles([list].flat().map(toText).join());
  // An empty list grants nothing, so that a misspelled variable does not let everyone in.
  if (!names) return false;
  const held = names.map((name) => hasAuthority(render, name));
  if (attribute === 'ifAllGranted') return !held.includes(false);
  return attribute === 'ifAnyGranted' ? held.includes(true) : !held.includes(true);
}
