import { parseAttributeExpression } from '../../engine/compile/expressions.js';
import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import type { Position } from '../../engine/model/position.js';
import { didYouMean } from '../../engine/model/suggest.js';
import type { Element } from '../../engine/tree/syntax.js';
import { asset, slot } from '../../taglibs/tiles/assets.js';
import { attempt, attributesIn, ownDefinitions } from './app.js';
import { textOperands } from './conditions.js';
import type { Fault } from './findings.js';
import { GAP, hasGap, mayBe, textOf } from './known.js';
import type { Survey } from './survey.js';
import { literalOf, mayHave } from './usage.js';

// What can be written both in a definition and on a tag.

const PLACEHOLDER = /\{[\w-]+\}/g;

function withNested({ app }: Survey): Definition[] {
  return ownDefinitions(app).flatMap((top) => [top, ...[...attributesIn(top)].flatMap(([, a]) => a.definition ?? [])]);
}

export function* textOperandsInDefinitions({ app }: Survey): Generator<Fault> {
  const context = { ...app.services.extensions, limits: app.services.limits };
  for (const [, { expression, position }] of ownDefinitions(app).flatMap((each) => [...attributesIn(each)])) {
    if (!expression || app.services.customEvaluator(expression.source)) continue;
    const parsed = attempt(() => parseAttributeExpression(expression, position, context));
    if (!(parsed instanceof TileworkError)) yield* textOperands(parsed, position);
  }
}

export function* constantCacheKeys(survey: Survey, elements: readonly Element[]): Generator<Fault> {
  const fault = (key: string, at: Position | undefined): Fault => ({
    code: 'CACHE_KEY_CONSTANT',
    reason: `The cacheKey "${key}" is plain text, so one visitor's tile is served to all`,
    hint: `Write cacheKey="\${${/^[\w.]+$/.test(key) ? key : '…'}}", or leave it out if the tile is the same for all.`,
    ...at,
  });
  for (const element of elements) {
    const key = element.tag.optional?.includes('cache') ? literalOf(element, 'cacheKey') : undefined;
    if (key !== undefined) yield fault(key, element.at);
  }
  for (const definition of withNested(survey)) {
    for (const { policy } of [definition, ...Array.from(attributesIn(definition), ([, attribute]) => attribute)]) {
      const { expression, position } = policy?.cacheKey ?? {};
      if (!expression || /\$\{|^(?:MVEL|OGNL):/.test(expression.source)) continue;
      const { source } = expression;
      if (!source.match(PLACEHOLDER) && !survey.app.services.customEvaluator(source)) yield fault(source, position);
    }
  }
}

export function* strayAssets(survey: Survey, elements: readonly Element[]): Generator<Fault> {
  const isUnknown = [...survey.templates.all].some(
    ([path, { nodes, text }]) => (!nodes || survey.foreign.has(path)) && /[:.]slot\b/.test(text),
  );
  if (isUnknown) return;
  const nameIn = (element: Element, key: string): string =>
    mayHave(element, key) ? (textOf(element.attributes.get(key)) ?? GAP) : 'head';
  const slots = [...new Set(elements.flatMap((element) => (element.tag === slot ? nameIn(element, 'name') : [])))];
  const assets = [
    ...elements.flatMap((element) => (element.tag === asset ? { name: nameIn(element, 'slot'), at: element.at } : [])),
    ...withNested(survey).flatMap(({ assets = [], position }) =>
      assets.map((each) => ({ name: each.slot.replace(PLACEHOLDER, GAP), at: position })),
    ),
  ];
  for (const { name, at } of assets) {
    if (hasGap(name) || slots.some((each) => mayBe(each, name))) continue;
    const reason = `No template has the slot "${name}", so the asset is written at the end of the page`;
    const known = slots.filter((each) => !hasGap(each));
    const others = known.length > 0 ? `, or use one of: ${known.join(', ')}` : '';
    const hint = didYouMean(name, known) ?? `Add <tiles:slot name="${name}"/> to the layout${others}.`;
    yield { code: 'SLOT_UNKNOWN', reason, hint, ...at };
  }
}
