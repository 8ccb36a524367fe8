// The settings that XML and JSON spell alike, as text. One that is undefined is not written.

import { formatDuration } from '../../model/attributes.js';
import type { Attribute, Definition, Policy } from '../../model/definition.js';
import { isText } from '../../model/markup.js';
import type { Settings } from '../read/builder.js';

export function definitionSettings(definition: Definition): Settings {
  return {
    extends: definition.extends,
    template: textOf(definition.template?.value),
    templateExpression: definition.template?.expression?.source,
    templateType: definition.templateType,
    role: definition.roles?.join(),
    preparer: definition.preparer,
    contentType: definition.contentType,
    ...policySettings(definition.policy),
  };
}

export function attributeSettings({ expression, type, roles, policy }: Attribute): Settings {
  return { expression: expression?.source, type, role: roles?.join(), ...policySettings(policy) };
}

function policySettings({ fallback, timeout, cache, cacheKey }: Policy = {}): Settings {
  return {
    fallback: textOf(fallback?.value),
    timeout: timeout === undefined ? undefined : formatDuration(timeout),
    cache: cache === undefined ? undefined : formatDuration(cache),
    cacheKey: cacheKey?.expression?.source,
  };
}

/** Undefined if the value is not text. */
export function textOf(value: unknown): string | undefined {
  return isText(value) ? String(value) : undefined;
}
