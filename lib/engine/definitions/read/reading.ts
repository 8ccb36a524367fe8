import { parseDuration, parseRoles } from '../../model/attributes.js';
import {
  POLICY,
  type Asset,
  type Attribute,
  type Attributes,
  type Definition,
  type Policy,
} from '../../model/definition.js';
import { locate, TileworkError } from '../../model/errors.js';
import { exceeded, type Limits } from '../../model/limits.js';
import { Authored } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { didYouMean } from '../../model/suggest.js';

/** What has no effect, and so is in no definition. A `repeat` is an attribute that a later put of its name replaces. */
export type Skipped = 'comment' | 'id' | 'classtype' | 'display-name' | 'icon' | 'repeat';

export interface ReadOptions {
  readonly limits: Limits;
  /** Takes each fault that leaves the rest readable. Broken syntax and a passed limit are thrown all the same. */
  readonly onFault?: ((error: TileworkError) => void) | undefined;
  readonly onSkipped?: ((what: Skipped, at: Position) => void) | undefined;
}

/** The settings that have one name and one meaning in every format, as they were written. */
export type Settings = Readonly<Record<string, string | undefined>>;

export const DEFINITION_SETTINGS = [
  ...['extends', 'template', 'templateExpression', 'templateType', 'role', 'preparer', 'contentType'],
  ...POLICY,
];
export const ASSET_KINDS: readonly Asset['kind'][] = ['script', 'module', 'style', 'markup'];

/** What a definition holds besides its settings. */
export interface Contents {
  readonly attributes: Attributes;
  readonly cascaded: Attributes;
  readonly assets: readonly Asset[];
  readonly description: string | undefined;
}

/** The rules that XML, JSON and plain objects share. */
export class Reading {
  constructor(readonly options: ReadOptions) {}

  fault(reason: string, at: Position, hint?: string): undefined {
    return this.#report(new TileworkError('DEFINITION_INVALID', reason, { at, hint }));
  }

  unknown(reason: string, name: string, known: readonly string[], at: Position): undefined {
    const all = known.length > 0 ? `It can have: ${known.join(', ')}.` : undefined;
    return this.fault(reason, at, didYouMean(name, known) ?? all);
  }

  checkDepth(depth: number, at: Position): void {
    const { limits } = this.options;
    if (depth > limits.nesting) throw exceeded(limits, 'nesting', 'The nesting of definitions and lists', at);
  }

  definition(name: string | undefined, settings: Settings, contents: Contents, position: Position): Definition {
    const { limits } = this.options;
    if (name && name.length > limits.nameLength) {
      throw exceeded(limits, 'nameLength', `The definition name "${name.slice(0, 40)}…"`, position);
    }
    const { template, templateExpression: expression } = settings;
    const hasTemplate = template !== undefined || expression !== undefined;
    return {
      name: name || undefined,
      extends: settings.extends || undefined,
      template: hasTemplate ? this.attribute({ expression }, { value: authored(template) }, position) : undefined,
      templateType: settings.templateType || undefined,
      roles: parseRoles(settings.role),
      preparer: settings.preparer || undefined,
      attributes: contents.attributes,
      cascaded: contents.cascaded,
      contentType: settings.contentType || undefined,
      policy: this.#policy(settings, position),
      assets: contents.assets.length > 0 ? contents.assets : undefined,
      description: contents.description?.trim() || undefined,
      position,
    };
  }

  attribute(settings: Settings, { items, inherit, definition, value }: Attribute, position: Position): Attribute {
    return {
      items,
      inherit: inherit || undefined,
      definition,
      value,
      expression: settings.expression === undefined ? undefined : { source: settings.expression },
      type: settings.type || undefined,
      roles: parseRoles(settings.role),
      policy: this.#policy(settings, position),
      position,
    };
  }

  asset(slot: string | undefined, values: Readonly<Record<string, unknown>>, at: Position): Asset | undefined {
    const [kind, ...others] = ASSET_KINDS.filter((name) => values[name] !== undefined);
    if (!kind || others.length > 0) return this.fault(`An asset needs exactly one of ${ASSET_KINDS.join(', ')}`, at);
    return { slot: slot || 'head', kind, value: values[kind] };
  }

  #policy({ fallback, timeout, cache, cacheKey }: Settings, at: Position): Policy | undefined {
    if ((fallback ?? timeout ?? cache ?? cacheKey) === undefined) return undefined;
    return {
      fallback: fallback === undefined ? undefined : this.attribute({}, { value: authored(fallback) }, at),
      timeout: this.#duration(timeout, at),
      cache: this.#duration(cache, at),
      cacheKey: cacheKey === undefined ? undefined : this.attribute({ expression: cacheKey }, {}, at),
    };
  }

  #duration(text: string | undefined, at: Position): number | undefined {
    try {
      return text === undefined ? undefined : parseDuration(text);
    } catch (error) {
      return this.#report(locate(error, at));
    }
  }

  #report(error: TileworkError): undefined {
    if (!this.options.onFault) throw error;
    this.options.onFault(error);
    return undefined;
  }
}

export function authored(text: string | undefined): Authored | undefined {
  return text === undefined ? undefined : new Authored(text);
}

export function syntaxError(reason: string, at: Position, hint?: string): TileworkError {
  return new TileworkError('DEFINITIONS_SYNTAX', reason, { at, hint });
}
