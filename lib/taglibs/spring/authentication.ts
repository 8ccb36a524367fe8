import { toText, type CompiledTag, type RenderState } from '../../engine/plugin.js';
import { readProperty } from '../../java/tags/beans.js';
import { escapedIf } from '../../java/tags/output.js';
import { setOrWrite } from '../../java/tags/result.js';
import { nameOfUser } from '../../java/tags/user.js';
import { isAuthenticated } from './authorities.js';

export const authentication: CompiledTag = {
  required: ['property'],
  optional: ['var', 'scope', 'htmlEscape'],
  empty: true,
  compile(tag, code) {
    const value = code.call(authenticationProperty, code.context, tag.data('property'));
    // A user's name is data whatever `htmlEscape` says, so only `compat` can leave it unescaped.
    const obeysHtmlEscape = tag.compat && !tag.has('var');
    return setOrWrite(tag, code, obeysHtmlEscape ? escapedIf(tag, code, 'htmlEscape', value) : value);
  },
};

/** A principal or an authority that is only a name. Pages both print it and ask it for a property. */
class Named {
  readonly username: string;
  readonly authority: string;

  constructor(readonly name: string) {
    this.username = name;
    this.authority = name;
  }

  toString(): string {
    return this.name;
  }
}

/** Reads a property of what Spring's `Authentication` would be. */
export function authenticationProperty(render: RenderState, property: unknown): unknown {
  const { user, roles } = render;
  const principal = typeof user === 'string' ? new Named(user) : user || undefined;
  const authorities = roles.map((role) => new Named(role));
  const name = nameOfUser(user);
  const path = toText(property);
  const value = readProperty({ principal, name, authorities, authenticated: isAuthenticated(render) }, path);
  if (value instanceof Named) return value.name;
  if (value != null) return value;
  // Spring's own principal has these two, which the application's user may lack.
  if (path === 'principal.username') return name;
  return path === 'principal.authorities' ? authorities : undefined;
}
