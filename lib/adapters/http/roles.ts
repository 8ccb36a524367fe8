import { isIterable } from '../../engine/values/items.js';
import { isPromiseObject } from '../../engine/values/realms.js';
import { invalidOption, type TileworkError } from './errors.js';

/**
 * The role names in `user.roles`. That is the app's own property and may be anything, so what is no name grants
 * nothing. It is reported only if a page asks for a role that the user may have in that other form.
 */
export function rolesOf(user: unknown, report: (error: TileworkError) => void): readonly string[] | undefined {
  try {
    const roles = (user as { roles?: unknown } | null | undefined)?.roles;
    if (roles == null) return undefined;
    if (isName(roles)) return [roles];
    if (Array.isArray(roles) && roles.every(isName)) return roles;
    // A lazy relation has started its query by now, and a failure of that must not end the process.
    if (isPromiseObject(roles)) roles.catch(() => {});
    if (!isIterable(roles)) return incomplete([], 'is not a list of names', report);
    const items = [...roles].filter((item) => item != null);
    return items.every(isName) ? items : incomplete(items.filter(isName), 'has items that are not names', report);
  } catch (cause) {
    return incomplete([], 'could not be read', report, cause);
  }
}

function isName(value: unknown): value is string {
  return typeof value === 'string';
}

/** Every test of a role is a call of `includes`, whether a definition, a tag or a preparer makes it. */
function incomplete(names: string[], why: string, report: (error: TileworkError) => void, cause?: unknown): string[] {
  function includes(role: string): boolean {
    if (names.indexOf(role) >= 0) return true;
    const hint = 'Give the adapter the option roles: a function that returns the names.';
    report(invalidOption(`The role "${role}" was denied, since user.roles ${why}`, hint, cause));
    return false;
  }
  return Object.defineProperty(names, 'includes', { value: includes });
}
