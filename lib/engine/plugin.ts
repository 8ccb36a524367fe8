// All that a language or a tag library may import from the engine. The package does not export it.

// What a plugin is, and the options that it may read
export { invalidOption, limitsOf, type EngineSettings } from './container/options.js';
export type { LoadPackage, Plugin, PluginRenderer, StartEngine } from './container/plugins.js';

// Building the tree
export { assignedIn } from './tree/assigned.js';
export {
  call,
  callWith,
  childrenOf,
  conditional,
  constant,
  host,
  isHidden,
  isPresent,
  join,
  list,
  mapChildren,
  member,
  record,
  variable,
  type CallTraits,
  type Expression,
  type Fields,
  type Helper,
} from './tree/expression.js';
export type { ParseOptions } from './tree/language.js';
export { NodeCounter, tooManyNodes } from './tree/node-counter.js';
export type { Insert, Jump, Node } from './tree/node.js';
export { captureOf, joinText, PLACEHOLDER, textParts } from './tree/placeholders.js';
export { Prefixes } from './tree/prefixes.js';
export type { Element, ParseContext, Syntax } from './tree/syntax.js';
export type { Code, CodeBuilder, CompiledTag, TagShape, TagUse, Value } from './tree/tag.js';

// Markup, definitions and errors
export { AttributeValue } from './model/attribute-value.js';
export { parseRoles } from './model/attributes.js';
export { POLICY, type Attribute, type Captures, type Definition } from './model/definition.js';
export { locate, messageOf, TileworkError, type ErrorCode } from './model/errors.js';
export { exceeded, type Limits } from './model/limits.js';
export {
  asPart,
  Authored,
  beginsAuthored,
  leavesOf,
  Markup,
  Mixed,
  mixed,
  raw,
  Trusted,
  unwrap,
} from './model/markup.js';
export { cached } from './model/memoize.js';
export { locator, type Position } from './model/position.js';
export type { ScopeName } from './model/scopes.js';
export { didYouMean } from './model/suggest.js';
export { trimmed } from './model/trim.js';
export { throwUnsettled, UNSETTLED } from './model/unsettled.js';

// The values of an application
export { harmlessMethod, isOrdinary, ownMethod, propertyOf, type Callable } from './values/access.js';
export { parseNumber, toBoolean } from './values/conversions.js';
export { DateValue, parseIsoDate } from './values/date-value.js';
export {
  absolute,
  calculateExactly,
  compareNumbers,
  Decimal,
  isNumber,
  isWhole,
  narrowed,
  opposite,
  orderOf,
  parseDecimal,
  roundDecimal,
  toDecimal,
  type ArithmeticOperator,
  type Numeric,
  type Rounding,
} from './values/decimal.js';
export { defineOnDemand, hiddenNames, overlay } from './values/instances.js';
export { isAsyncIterable, isIterable, listOf } from './values/items.js';
export { newSequence, withPlainItems, WRITTEN_ENTRIES } from './values/literals.js';
export { entryOf, hasKey, type AnyMap } from './values/maps.js';
export { invoke, readMember, type GetterSource } from './values/members.js';
export { Printed } from './values/printed.js';
export { isThenable, refusePromise, unawaited } from './values/promises.js';
export { isDateObject, isErrorObject, isMapObject, isPromiseObject, isSetObject } from './values/realms.js';
export { contentOf, toText } from './values/text.js';
export {
  compareScalars,
  dateOf,
  mayBeValueObject,
  measureOf,
  numberOf,
  operandOf,
  scalarOf,
} from './values/value-objects.js';
export {
  asMap,
  describe,
  Entry,
  fail,
  isMap,
  isNumeric,
  isPlain,
  same,
  sameOperands,
  setHas,
} from './values/values.js';

// Composition
export { attributeFrom, definitionFrom, optionalText } from './compose/arguments.js';
export { AttributeScope, newScope } from './compose/attribute-scope.js';
export { lookUpDefinition } from './compose/lookup.js';
export { withoutQuery } from './compose/targets.js';

// What runs while a page renders
export type { DefinitionPut, InsertOptions, Put, PutValue, RendererContext } from './render/api.js';
export { importAttributes } from './render/attributes.js';
export { define } from './render/defined.js';
export { execute } from './render/execute.js';
export { withChanges } from './render/frames.js';
export type { Params } from './render/options.js';
export { write } from './render/output.js';
export { prepare } from './render/preparers.js';
export type { TagLibrary } from './render/rendered-tag.js';
export { RendererApi } from './render/renderer-api.js';
export { cookiesOf, headersOf, paramsOf, sessionIdOf, urlOf } from './render/request.js';
export { permits } from './render/roles.js';
export { lookUp, ownValue, scopeView, writeScope } from './render/scopes.js';
export { NOTHING, RenderState, type Environment, type Frame, type StateKey } from './render/state.js';
export { abandon, isPromise, noSteps, runSync, type Steps } from './render/steps.js';

// Features
export { addAsset, openSlot } from './features/assets/add.js';
export { tagKey } from './features/cache/key.js';
export { CHANGES_MAP, SWITCHES_CONTAINER } from './features/cache/problems.js';
export { observed, Recording } from './features/cache/recording.js';
export { Bundles, type BundleEntry } from './features/messages/bundles.js';
export { BundleChoice, Setting } from './features/messages/settings.js';

// Escaping
export { writesLiteral } from './escape/contexts/escape-plan.js';
export { afterText, afterValue, HTML, PLAIN, planOf, type OutputContext } from './escape/contexts/output-context.js';
export { escapeHtml } from './escape/writers/html.js';
export { isActive, isListed } from './escape/writers/schemes.js';
export { encodeQuery, encodeWholeQuery, isWholeQuery, OwnUrl, ownUrl, Query, schemeOf } from './escape/writers/url.js';
export { writeHtml, type Adaptive } from './escape/writers/writer.js';

// Definitions and locales
export { localeChain, normalizeLocale } from './definitions/locales.js';
export { hasLiteralText, invalidPattern, type Pattern } from './definitions/patterns/language.js';

// Files
export { charsetOf } from './files/charsets.js';
export { xmlEncoding } from './files/encoding.js';
export type { Files } from './files/files.js';
export { extensionOf, isJson, resolvePath } from './files/paths.js';
export { markupEncoding } from './files/template-encodings.js';
