import { parseRoles, toText, type CompiledTag, type RenderState, type TagLibrary } from '../../engine/plugin.js';
import { getMember } from '../../java/methods/calls.js';
import { readProperty } from '../../java/tags/property.js';
import { setOrWrite } from '../../java/tags/result.js';
import { escapedIf } from '../core/out.js';
import { allows, hasAuthority, isAuthenticated, parseAccess } from './access.js';

const GRANTS = ['ifAllGranted', 'ifAnyGranted', 'ifNotGranted'];

const authorize: CompiledTag = {
  optional: ['access', ...GRANTS, 'var', 'url', 'method'],
  compile(tag, code) {
    if (tag.has('url') || tag.has('method'))
      tag.fail('cannot decide by "url", since it does not know the rules of your routes', 'Use access="hasRole(…)".');
    const access = tag.data('access');
    if (access?.kind === 'constant') parseAccess(toText(access.value));
    const tests = GRANTS.filter((name) => tag.has(name)).map((name) =>
      code.call(isGranted, code.context, code.constant(name), tag.data(name)),
    );
    if (access) tests.push(code.call(allows, code.context, tag.value('access')));
    if (tests.length === 0) tag.fail(`needs one of access, ${GRANTS.join(', ')}`);
    const test = tests.reduce((first, second) => code.choose(first, second, code.constant(false)));
    const name = tag.literal('var') ?? tag.variable;
    return [code.set(name, test), code.when(code.variable(name), tag.body())];
  },
};

/** An empty list grants nothing, so that a misspelled variable does not let everyone in. */
export function isGranted(render: RenderState, rule: string, list: unknown): boolean {
  const held = parseRoles([list].flat().map(toText).join())?.map((name) => hasAuthority(render, name));
  if (!held) return false;
  return rule === 'ifAllGranted' ? !held.includes(false) : held.includes(true) === (rule === 'ifAnyGranted');
}

const authentication: CompiledTag = {
  required: ['property'],
  optional: ['var', 'scope', 'htmlEscape'],
  empty: true,
  compile(tag, code) {
    const value = code.call(authenticationProperty, code.context, tag.data('property'));
    // A user's name is data whatever `htmlEscape` says, so only `compat` can leave it unescaped.
    const escapes = tag.compat && !tag.has('var');
    return setOrWrite(tag, code, escapes ? escapedIf(code, true, tag.flag('htmlEscape', true), value) : value);
  },
};

/** A name that pages both print and ask for a property, as they do Spring's principals and authorities. */
class Named {
  readonly username: string;
  readonly authority: string;

  constructor(readonly name: string) {
    this.username = this.authority = name;
  }

  toString(): string {
    return this.name;
  }
}

export function authenticationProperty(render: RenderState, property: unknown): unknown {
  const { user, roles } = render;
  const principal = typeof user === 'string' ? new Named(user) : user || undefined;
  const authorities = roles.map((role) => new Named(role));
  const name = getMember(principal, 'username') ?? getMember(principal, 'name');
  const path = toText(property);
  const value = readProperty({ principal, name, authorities, authenticated: isAuthenticated(render) }, path);
  if (value instanceof Named) return value.name;
  return value ?? (path === 'principal.username' ? name : path === 'principal.authorities' ? authorities : undefined);
}

export const security: TagLibrary = {
  family: 'spring',
  uris: [/(springframework\.org\/security\/tags|acegisecurity\.(org|sf\.net)\/authz|(^|[/-])(security|authz)\.tld)$/],
  tags: { authentication, authorize },
};
