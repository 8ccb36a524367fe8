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
import { Authored } from '../../model/markup.js';
import type { Position } from '../../model/position.js';
import { didYouMean } from '../../model/suggest.js';
import { nameTooLong } from '../errors.js';
import type { ReadOptions } from './options.js';

/** The settings that have one name and one meaning in every format, as text. */
export type Settings = Readonly<Record<string, string | undefined>>;

export const DEFINITION_SETTINGS = [
  'extends',
  'template',
  'templateExpression',
  'templateType',
  'role',
  'preparer',
  'contentType',
  ...POLICY,
];

export const ASSET_KINDS: readonly Asset['kind'][] = ['script', 'module', 'style', 'markup'];

/** What a definition holds besides its settings. */
interface Contents {
  readonly attributes: Attributes;
  readonly cascaded: Attributes;
  readonly assets: readonly Asset[];
  readonly description: string | undefined;
}

/** Makes definitions of what a reader has found, by the rules that XML, JSON and plain objects share. */
export class DefinitionBuilder {
  constructor(readonly options: ReadOptions) {}

  definition(name: string | undefined, settings: Settings, contents: Contents, position: Position): Definition {
    const { limits } = this.options;
    if (name && name.length > limits.nameLength) throw nameTooLong(name, limits, position);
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

  asset(slot: string | undefined, byKind: Readonly<Record<string, unknown>>, at: Position): Asset | undefined {
    const [kind, ...others] = ASSET_KINDS.filter((each) => byKind[each] !== undefined);
    if (kind && others.length === 0) return { slot: slot || 'head', kind, value: byKind[kind] };
    return this.reportInvalid(`An asset needs exactly one of ${ASSET_KINDS.join(', ')}`, at);
  }

  /** It throws, unless errors are collected. The reader then goes on, with `undefined` for what was invalid. */
  reportInvalid(reason: string, at: Position, hint?: string): undefined {
    return this.#report(new TileworkError('DEFINITION_INVALID', reason, { at, hint }));
  }

  /** For a `name` that is not among the `known`. */
  reportUnknown(reason: string, name: string, known: readonly string[], at: Position): undefined {
    const allKnown = known.length > 0 ? `It can have: ${known.join(', ')}.` : undefined;
    return this.reportInvalid(reason, at, didYouMean(name, known) ?? allKnown);
  }

  #report(error: TileworkError): undefined {
    if (!this.options.onError) throw error;
    this.options.onError(error);
    return undefined;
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
}

export function authored(text: string | undefined): Authored | undefined {
  return text === undefined ? undefined : new Authored(text);
}

export function syntaxError(reason: string, at: Position, hint?: string): TileworkError {
  return new TileworkError('DEFINITIONS_SYNTAX', reason, { at, hint });
}
