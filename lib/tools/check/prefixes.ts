import { locator } from '../../engine/model/position.js';
import { nearest } from '../../engine/model/suggest.js';
import type { Library } from '../../engine/tree/tag.js';
import type { Fault } from './findings.js';
import { COMMENT } from './recover.js';

/** The customary prefixes of tag libraries, with the URI where Tilework has the library. */
const CUSTOMARY: Readonly<Record<string, string>> = {
  spring: 'http://www.springframework.org/tags',
  sec: 'http://www.springframework.org/security/tags',
  security: 'http://www.springframework.org/security/tags',
  tilesx: 'http://tiles.apache.org/tags-tiles-extras',
  bean: 'http://struts.apache.org/tags-bean',
  logic: 'http://struts.apache.org/tags-logic',
  ...Object.fromEntries('form html nested s display sql shiro stripes'.split(' ').map((prefix) => [prefix, ''])),
};

const DECLARATION = /(?:<%@\s*|<jsp:directive\.)taglib\b[^>]*?\bprefix\s*=\s*["']([^"']*)/g;
const TAG = new RegExp(`${COMMENT}|<([A-Za-z_][\\w.-]*):([A-Za-z_][\\w.-]*)`, 'g');

/** The first use in each file of a prefix that was meant for tags, but is text. `texts` are a template and its includes. */
export function undeclaredPrefixes(texts: ReadonlyMap<string, string>, libraries: readonly Library[]): Fault[] {
  const all = [...texts.values()].join('\n').replace(new RegExp(COMMENT, 'g'), '');
  const declared = Array.from(all.matchAll(DECLARATION), (match) => match[1]!);
  return [...texts].flatMap(([file, text]) => {
    const seen = new Set([...declared, ...libraries.map(({ prefix }) => prefix)]);
    return [...text.matchAll(TAG)].flatMap(({ 1: prefix, 2: name, index }): Fault[] => {
      if (seen.has(prefix) || prefix === undefined) return [];
      seen.add(prefix);
      const hint = hintFor(prefix, name!, all, libraries);
      if (!hint) return [];
      const reason = `<${prefix}:${name}> is printed as text, because the prefix "${prefix}" is not declared`;
      return [{ code: 'PREFIX_UNDECLARED', reason, hint, ...locator(file, text)(index) }];
    });
  });
}

function hintFor(prefix: string, name: string, text: string, libraries: readonly Library[]): string | undefined {
  const uri = Object.hasOwn(CUSTOMARY, prefix) ? CUSTOMARY[prefix] : undefined;
  if (uri) return `Add <%@ taglib prefix="${prefix}" uri="${uri}" %>.`;
  if (text.includes(`xmlns:${prefix}=`)) return undefined;
  if (uri === '') return 'Replace the tag, or supply it through the option tagLibraries.';
  const owners = libraries.flatMap((library) => (Object.hasOwn(library.tags ?? {}, name) && library.prefix) || []);
  const meant = nearest(prefix, owners) ?? (/^(insert|put|getAs)[A-Z]/.test(name) ? owners[0] : undefined);
  return meant && `Did you mean <${meant}:${name}>?`;
}
