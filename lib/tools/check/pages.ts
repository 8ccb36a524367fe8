import type { Definitions } from '../../engine/definitions/catalogue.js';
import { decode, xmlEncoding } from '../../engine/files/encoding.js';
import type { Definition } from '../../engine/model/definition.js';
import { TileworkError } from '../../engine/model/errors.js';
import { toText } from '../../engine/values/text.js';
import { attempt, attributesIn, ownDefinitions } from './app.js';
import type { Blame, Fault, Findings } from './findings.js';
import { GAP, hasGap, mayBe } from './known.js';
import { checkAncestry } from './patterns.js';
import type { Survey } from './survey.js';
import { Trace, type Hit } from './trace.js';

/** A definition that is meant to be rendered by its name, with the errors that it meets in any locale. */
export interface Page {
  readonly name: string;
  readonly hits: Hit[];
}

/** A root with such a name is taken for a base even while nothing extends it. */
const BASE = /(?:^|[^a-z])(?:base|layout|abstract|master|template)(?![a-z])|[a-z](?:Base|Layout|Template)(?![a-z])/;

const QUOTED = /"([^"\n]+)"|'([^'\n]+)'/g;

/** Traces each of the application's definitions in each locale. */
export function traceAll(survey: Survey): Trace[] {
  const { app } = survey;
  const own = new Set(ownDefinitions(app).map(({ name }) => name));
  return app.catalogue.locales.flatMap((locale) => {
    const definitions = app.catalogue.forLocale(locale);
    return [...definitions.declared].flatMap(([name, declaration]) => {
      if (!own.has(name)) return [];
      const trace = new Trace(survey, definitions, name);
      const invalid = app.faults.find(
        ({ code, reason }) => code === 'PATTERN_INVALID' && reason.startsWith(`The pattern "${name}"`),
      );
      if (invalid) trace.hit(invalid, Trace.start());
      else checkAncestry(trace, declaration);
      trace.declared(Trace.start(), survey.generalized(declaration));
      return trace;
    });
  });
}

/** Notes the definitions that others extend or name.  */
export function findParts(survey: Survey): void {
  const { app } = survey;
  const note = (definition: Definition, definitions: Definitions): void => {
    const useParent = (parent: string | undefined): void =>
      void (parent === undefined || hasGap(parent) || survey.use(parent, definitions));
    useParent(definition.extends);
    for (const [, { definition: nested, value, type, position }] of attributesIn(definition)) {
      useParent(nested?.extends);
      const name = toText(value);
      // A value that is read as text, or that names a page of the same layout, says which link of a menu to mark.
      const isUnread = !type && !survey.read.has(position) && definitions.declared.has(name);
      if (
        type === 'definition' ||
        (isUnread && layoutOf(name, definitions) !== layoutOf(definition.name!, definitions))
      )
        if (name !== definition.name) survey.parts.add(name);
    }
  };
  for (const { locale, definitions: group } of app.groups) {
    const definitions = app.catalogue.forLocale(locale);
    for (const definition of group) note(survey.generalized(definition), definitions);
  }
}

function layoutOf(name: string, definitions: Definitions): string {
  const found = attempt(() => definitions.find(name));
  return found instanceof TileworkError ? '' : toText(found?.template?.value);
}

/** The names in the definitions files that could not be read, each with the fault of its file. */
export function lostNames({ app }: Survey): Map<string, Fault> {
  const unread = app.faults.filter(({ code }) => ['DEFINITIONS_SYNTAX', 'BAD_ENCODING'].includes(code));
  return new Map(
    unread.flatMap((fault) => {
      const text = attempt(() =>
        decode(app.files.content(fault.file!) ?? '', fault.file!, (a) => xmlEncoding(a) ?? 'latin1'),
      );
      return text instanceof TileworkError
        ? []
        : Array.from(text.matchAll(QUOTED), (match): [string, Fault] => [(match[1] ?? match[2])!, fault]);
    }),
  );
}

/**
 * Decides which traces are pages', and reports their faults. A base or a part need not be whole, and what is wrong
 * with it is an error only where a page meets it.
 */
export function judge(survey: Survey, traces: readonly Trace[], findings: Findings, blame: Blame): Page[] {
  const pages = new Map<string, Page>();
  for (const trace of traces) {
    const { page: name, definitions, hits } = trace;
    const declaration = definitions.declared.get(name)!;
    const gaps = hits.filter(({ fault }) => isGap(fault, declaration));
    const offers = gaps.map(({ fault }) => offerFor(survey, trace, fault));
    const isUnusedBase = gaps.length > 0 && declaration.extends === undefined && BASE.test(name);
    const mayBePart = isUnusedBase || (gaps.length > 0 && !offers.includes(undefined));
    const isPart = survey.parts.has(name) || (mayBePart && !isUnusedBase && !offers.includes(GAP));
    const isPage = !isPart && !mayBePart;
    if (isPage && !pages.has(name)) pages.set(name, { name, hits: [] });
    if (!isPage) trace.given.clear();
    for (const hit of hits) {
      if (isPart && gaps.includes(hit)) continue;
      const fault = blame(hit.fault);
      const isError = hit.level !== 'soft' && (isPage || fault.code === 'LIMIT_EXCEEDED');
      findings.add(fault, isError ? 'error' : 'warning', definitions.locale);
      if (isError && isPage) pages.get(name)!.hits.push({ ...hit, fault });
    }
  }
  return [...pages.values()];
}

/** Whether a fault is only that the definition leaves something for others to supply. */
function isGap({ lack, code, reason }: Fault, { name }: Definition): boolean {
  if (lack || reason.startsWith('No template for ')) return true;
  return code === 'DEFINITION_INVALID' && reason.startsWith(`The definition "${name}" `);
}

/** The computed name under which the definition may be given what it lacks. A layout is no part of itself. */
function offerFor({ offers }: Survey, { page, layout }: Trace, { lack }: Fault): string | undefined {
  const names = [...offers.values()].flatMap((offer) => {
    const gives = !lack || offer.attributes.has(lack.name) || offer.attributes.has(GAP);
    const fits = offer.layout === undefined || offer.layout !== layout;
    return gives && fits && mayBe(offer.name, page) && (lack || offer.layout === undefined) ? offer.name : [];
  });
  return names.find((name) => name !== GAP) ?? names[0];
}
