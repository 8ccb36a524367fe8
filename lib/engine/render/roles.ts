import type { RenderState } from './state.js';

/** Whether the user has one of the roles. Without roles, everyone is permitted. */
export function permits(render: RenderState, roles: readonly string[] | undefined): boolean {
  if (roles === undefined) return true;
  const held = render.roles;
  for (const role of roles) if (held.includes(role)) return true;
  return false;
}
