import type { Attribute, Definition, Policy } from '../../model/definition.js';
import { Markup } from '../../model/markup.js';

/** Names and texts, spelled alike in XML and JSON. One without a text is not written. */
export type Settings = Readonly<Record<string, string | undefined>>;

const UNITS = Object.entries({ d: 864e5, h: 36e5, m: 6e4, s: 1e3, ms: 1 });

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
    timeout: durationOf(timeout),
    cache: durationOf(cache),
    cacheKey: cacheKey?.expression?.source,
  };
}

function durationOf(milliseconds: number | undefined): string | undefined {
  const unit = UNITS.find(([, size]) => milliseconds !== undefined && milliseconds % size === 0);
  return unit && `${BigInt(milliseconds! / unit[1])}${unit[0]}`;
}

export function textOf(value: unknown): string | undefined {
  return value instanceof Markup || typeof value === 'string' ? String(value) : undefined;
}
