// Spring Security's questions about the user, answered from the render options `roles` and `user`.

import type { RenderState } from '../../engine/plugin.js';

export type Subject = Pick<RenderState, 'roles' | 'isSignedIn'>;

const ROLE_OF_A_GUEST = /^(ROLE_)?(anonymous|guest)$/i;

/** With no `user` given at all, holding a real role counts as being signed in. */
export function isAuthenticated({ isSignedIn, roles }: Subject): boolean {
  return isSignedIn ?? roles.some((role) => !ROLE_OF_A_GUEST.test(role));
}

export function hasAuthority(subject: Subject, name: string): boolean {
  return subject.roles.includes(name) || (name === 'ROLE_ANONYMOUS' && !isAuthenticated(subject));
}

export function hasRole(subject: Subject, name: string): boolean {
  return hasAuthority(subject, name) || (!name.startsWith('ROLE_') && hasAuthority(subject, `ROLE_${name}`));
}
