// The check for tags that are printed as text, because no taglib directive declares their prefix.

import {
  extensionOf,
  locator,
  nearestName,
  type CheckedTemplate,
  type Library,
  type Warning,
} from '../../../engine/plugin.js';

/** The customary prefixes of the libraries that need a declaration. */
const URIS_BY_PREFIX = new Map([
  ['spring', 'http://www.springframework.org/tags'],
  ['sec', 'http://www.springframework.org/security/tags'],
  ['security', 'http://www.springframework.org/security/tags'],
  ['tilesx', 'http://tiles.apache.org/tags-tiles-extras'],
  ['bean', 'http://struts.apache.org/tags-bean'],
  ['logic', 'http://struts.apache.org/tags-logic'],
]);

/** The customary prefixes of libraries that Tilework does not have. */
const UNSUPPORTED_PREFIXES = ['form', 'html', 'nested', 's', 'display', 'sql', 'shiro', 'stripes'];

const COMMENT_OR_SCRIPTLET = /<%--[^]*?(?:--%>|$)|<%(?!@)[^]*?(?:%>|$)/g;
const DECLARATION = /(?:<%@\s*|<jsp:directive\.)taglib\b[^>]*?\bprefix\s*=\s*["']([^"']*)/g;
/** A comment or a scriptlet matches as a whole, so that no tag is found inside one. */
const START_TAG = new RegExp(`${COMMENT_OR_SCRIPTLET.source}|<([A-Za-z_][\\w.-]*):([A-Za-z_][\\w.-]*)`, 'g');
/** The names of tags that only Tiles has. */
const TILES_TAG = /^(?:insert|put|getAs)[A-Z]/;

/** Warns of the first use of each such prefix, in the template and in each file that it includes. */
export function* undeclaredPrefixes(template: CheckedTemplate, libraries: readonly Library[]): Generator<Warning> {
  const { path, texts, errors } = template;
  // XML has prefixes of its own. And an include that is missing may be the one with the declarations.
  if (['.xml', '.svg'].includes(extensionOf(path)) || errors.some(({ code }) => code === 'TEMPLATE_NOT_FOUND')) return;
  const allText = [...texts.values()].map((text) => text.replace(COMMENT_OR_SCRIPTLET, '')).join('\n');
  const declared = Array.from(allText.matchAll(DECLARATION), ([, prefix]) => prefix);
  for (const [file, text] of texts) {
    const seen = new Set([...declared, ...libraries.map(({ prefix }) => prefix)]);
    for (const { 1: prefix, 2: name, index } of text.matchAll(START_TAG)) {
      if (prefix === undefined || name === undefined || seen.has(prefix)) continue;
      seen.add(prefix);
      const hint = hintFor(prefix, name, allText, libraries);
      if (!hint) continue;
      const reason = `<${prefix}:${name}> is printed as text, because the prefix "${prefix}" is not declared`;
      yield { code: 'PREFIX_UNDECLARED', reason, hint, ...locator(file, text)(index) };
    }
  }
}

/** There is none if nothing suggests that a tag was meant. */
function hintFor(prefix: string, name: string, text: string, libraries: readonly Library[]): string | undefined {
  const uri = URIS_BY_PREFIX.get(prefix);
  if (uri) return `Add <%@ taglib prefix="${prefix}" uri="${uri}" %>.`;
  if (text.includes(`xmlns:${prefix}=`)) return undefined;
  if (UNSUPPORTED_PREFIXES.includes(prefix)) return 'Replace the tag, or supply it through the option tagLibraries.';
  const candidates = libraries
    .filter(({ tags = {} }) => Object.hasOwn(tags, name))
    .flatMap((library) => library.prefix || []);
  const meant = nearestName(prefix, candidates) ?? (TILES_TAG.test(name) ? candidates[0] : undefined);
  return meant && `Did you mean <${meant}:${name}>?`;
}
