/** The scopes of variables that outlive a template, in the order in which a name is looked up. */
export const SCOPE_NAMES = ['request', 'session', 'application'] as const;

export type ScopeName = (typeof SCOPE_NAMES)[number];
