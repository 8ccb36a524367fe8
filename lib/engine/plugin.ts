// All that a language or a tag library may import from the engine. The package does not export it.

// What a plugin is, and the options that it may read
export type {
  AssetUse,
  BundleSettings,
  BundlesRead,
  CheckedApp,
  CheckedComponent,
  CheckedTemplate,
  Checks,
  Warning,
} from './container/checks.js';
export { limitsOf, type EngineSettings } from './container/options.js';
export type { LoadPackage, Plugin, PluginRenderer, StartEngine } from './container/plugins.js';

// Building the tree
export { assignedIn } from './tree/assigned.js';
export { elementsWithTag, hasAttribute, literalOf } from './tree/elements.js';
export {
  ambient,
  call,
  callWith,
  childrenOf,
  conditional,
  constant,
  isHidden,
  isPresent,
  join,
  knownText,
  lazy,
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
export type { ParseOptions, TemplateLanguage } from './tree/language.js';
export { NodeCounter, tooManyNodes } from './tree/node-counter.js';
export type { Import, Insert, Jump, Node, Section } from './tree/node.js';
export { captureOf, joinText, PLACEHOLDER, textParts } from './tree/placeholders.js';
export { Prefixes } from './tree/prefixes.js';
export {
  reportOrThrow,
  SKIPPED_TAG,
  SKIPPED_VALUE,
  syntaxError,
  type Recovery,
  type Skipped,
} from './tree/recovery.js';
export { sectionOf } from './tree/sections.js';
export type { Element, ParseContext, Syntax } from './tree/syntax.js';
export type { Code, CodeBuilder, CompiledTag, Library, TagShape, TagUse, Value } from './tree/tag.js';

// Markup, definitions and errors
export { AttributeValue } from './model/attribute-value.js';
export { parseDuration, parseRoles } from './model/attributes.js';
export { POLICY, type Attribute, type Captures, type Definition, type Written } from './model/definition.js';
export {
  invalidOption,
  locate,
  messageOf,
  resultOrError,
  resultOrNothing,
  TileworkError,
  type ErrorCode,
} from './model/errors.js';
export { limitExceeded, type Limits } from './model/limits.js';
export {
  asPart,
  Authored,
  beginsAuthored,
  isText,
  LazyMarkup,
  leavesOf,
  Markup,
  Mixed,
  mixed,
  raw,
  Trusted,
  unwrap,
} from './model/markup.js';
export { matchAt } from './model/match-at.js';
export { memoize } from './model/memoize.js';
export { locator, type Position } from './model/position.js';
export type { ScopeName } from './model/scopes.js';
export { didYouMean, nearestName } from './model/suggest.js';
export { trimBody } from './model/trim.js';
export { throwUnsettled, UNSETTLED } from './model/unsettled.js';
export { trimmedRange, trimWhiteSpace } from './model/white-space.js';
export { words } from './model/words.js';

// The values of an application
export { applicationMethod, isOrdinaryName, propertyOf, readOnlyMethod, type Callable } from './values/access.js';
export { parseNumber, toBoolean } from './values/conversions.js';
export { DateValue, parseIsoDate } from './values/date-value.js';
export {
  absolute,
  calculateExactly,
  compareNumbers,
  Decimal,
  isNumber,
  isPrimitiveNumber,
  isWholeNumber,
  negated,
  orderOf,
  parseDecimal,
  roundDecimal,
  toDecimal,
  toNumberIfSafe,
  type ArithmeticOperator,
  type Numeric,
  type Rounding,
} from './values/decimal.js';
export { areEqual, areOperandsEqual, hasEqualItem } from './values/equality.js';
export { describeValue, failExpression } from './values/errors.js';
export { defineLazyProperty, lazyNamesOf, overlayVariables } from './values/instances.js';
export { isAsyncIterable, isIterable, listOf } from './values/items.js';
export { LITERAL_ENTRIES, templateList, withPlainItems } from './values/literals.js';
export { hasKey, MapEntry, valueInMap } from './values/maps.js';
export { invokeMethod, readMember, type GetterSource } from './values/members.js';
export { asMap, isMap, isPlainObject, type AnyMap } from './values/plain-objects.js';
export { Printed } from './values/printed.js';
export { isThenable, refusePromise, unawaitedPromise } from './values/promises.js';
export { quoted } from './values/quoted.js';
export {
  isDateObject,
  isErrorObject,
  isMapObject,
  isPromiseObject,
  isSearchParams,
  isSetObject,
} from './values/realms.js';
export { toText, visibleContentOf } from './values/text.js';
export {
  compareScalars,
  dateOf,
  mayBeValueObject,
  measureOf,
  numberOf,
  operandOf,
  scalarOf,
} from './values/value-objects.js';

// Composition
export { attributeFrom, definitionFrom, optionalText } from './compose/arguments.js';
export { AttributeScope, newScope } from './compose/attribute-scope.js';
export { lookUpDefinition } from './compose/lookup.js';
export { withoutQuery } from './compose/targets.js';

// What runs while a page renders
export { escapedAsIn } from './render/always-escaped.js';
export type { DefinitionPut, InsertOptions, Put, PutValue, RendererContext } from './render/api.js';
export { importAttributes, importPresence, importProp } from './render/attributes.js';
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
export { lookUp, ownValue, readScope, scopeView, writeScope } from './render/scopes.js';
export { appendSection } from './render/sections.js';
export { NOTHING, RenderState, type Environment, type Frame, type StateKey } from './render/state.js';
export { emptyTask, runSync, type Task } from './render/task.js';

// Features
export { addAsset, endHead, openSlot } from './features/assets/add.js';
export { assetUrlOf } from './features/assets/url.js';
export { cacheKeyCode } from './features/cache/key-code.js';
export { CHANGES_MAP, SWITCHES_CONTAINER } from './features/cache/problems.js';
export { Recording, recordingReads } from './features/cache/recording.js';
export { exactNumberOf, MAX_NUMBER_LENGTH, validDateOf } from './features/formats/inputs.js';
export { formatLocale } from './features/formats/locale.js';
export { DEFAULT_BASENAMES } from './features/messages/basenames.js';
export { MessageBundles, type BundleEntry } from './features/messages/bundles.js';
export { askTranslate, describeMissing, findEntry, type MessageQuery } from './features/messages/lookup.js';
export { BundleChoice, Setting } from './features/messages/settings.js';
export type { MessageSyntax } from './features/messages/syntax.js';

// Escaping
export {
  afterText,
  afterValue,
  HTML,
  PLAIN,
  planOf,
  withLookahead,
  XML,
  type OutputContext,
} from './escape/contexts/output-context.js';
export { rootContextOf } from './escape/contexts/root-context.js';
export { contentOfAttribute } from './escape/parser/attributes.js';
export { isInScript, type ParserState } from './escape/parser/parser-state.js';
export { isOperand } from './escape/parser/script.js';
export { writesLiteral } from './escape/plans/escape-plan.js';
export { lookaheadBeforeText } from './escape/plans/lookahead.js';
export { escapeHtml } from './escape/writers/html.js';
export { isActiveScheme, isListedScheme } from './escape/writers/schemes.js';
export { toScriptValue } from './escape/writers/script.js';
export {
  AuthoredUrl,
  authoredUrl,
  encodeQuery,
  encodeWholeQuery,
  isWholeQuery,
  QueryString,
  schemeOf,
} from './escape/writers/url.js';
export { writeHtml, writerFor, type ContextDependentMarkup } from './escape/writers/writer.js';

// Definitions and locales
export { localeChain, normalizeLocale } from './definitions/locales.js';
export { hasLiteralText, invalidPattern, type Pattern } from './definitions/patterns/language.js';
export { findPlaceholder } from './definitions/placeholders.js';

// Files
export { charsetOf } from './files/encodings/charsets.js';
export { declarationOfMeta, declarationsIn, type EncodingDeclaration } from './files/encodings/declarations.js';
export { xmlEncoding } from './files/encodings/decode.js';
export { markupEncoding } from './files/encodings/templates.js';
export type { Files } from './files/files.js';
export { extensionOf, isJson, resolvePath } from './files/paths.js';

// The compiler
export { isGeneratedName } from './compile/unit.js';
