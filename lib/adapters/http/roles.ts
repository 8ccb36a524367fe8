import { invalidOption, type TileworkError } from '../../engine/model/errors.js';
import { isIterable } from '../../engine/values/items.js';
import { isPromiseObject } from '../../engine/values/realms.js';

/**
 * The role names in `user.roles`. That is the app's own property and may hold anything. What is not a name grants no
 * role, and is reported only when a page denies a role because of it.
 */
export function rolesOf(user: unknown, report: (error: TileworkError) => void): readonly string[] | undefined {
  try {
    const roles = (user as { roles?: unknown } | null | undefined)?.roles;
    if (roles == null) return undefined;
    if (isName(roles)) return [roles];
    if (Array.isArray(roles) && roles.every(isName)) return roles;
    // Reading an ORM's lazy relation has started a query, whose rejection must not end the process.
    if (isPromiseObject(roles)) roles.catch(() => {});
    if (!isIterable(roles)) return reportingRoles([], 'is not a list of names', report);
    const items = [...roles].filter((item) => item != null);
    return items.every(isName) ? items : reportingRoles(items.filter(isName), 'has items that are not names', report);
  } catch (cause) {
    return reportingRoles([], 'could not be read', report, cause);
  }
}

function isName(value: unknown): value is string {
  return typeof value === 'string';
}

/** A list of roles that reports each denial. Definitions, tags and preparers all test a role with `includes`. */
function reportingRoles(
  names: string[],
  why: string,
  report: (error: TileworkError) => void,
  cause?: unknown,
): string[] {
  function includes(role: string): boolean {
    if (names.indexOf(role) >= 0) return true;
    const hint = 'Give the adapter the option roles: a function that returns the names.';
    report(invalidOption(`The role "${role}" was denied, since user.roles ${why}`, hint, cause));
    return false;
  }
  return Object.defineProperty(names, 'includes', { value: includes });
}
