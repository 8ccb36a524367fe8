import { Authored, leavesOf, Markup, Mixed } from '../../core/markup.js';
import { escapeHtml } from '../../runtime/escape/html.js';
import type { Adaptive } from '../../runtime/escape/land.js';
import { recipeOf, type Place } from '../../templates/contexts/place.js';
import { Escaped, unescaped } from '../escaped.js';

/** What the author's text is at a place. In an attribute, code has entities for its quotes and ampersands. */
type Role = 'text' | 'code' | 'codeInAttribute';

/** The encodings of the places where code stands, as against a string or a comment within it. */
const OF_CODE = ['scriptValue', 'scriptUnlessWords', 'styleValue', 'styleDeclarations'];

const roles = new WeakMap<Place, Role>();
/** Landing remembers its work for each Authored object, so a literal must always give the same one. */
const withEntities = new WeakMap<Authored, Authored>();

/**
 * What the author wrote, under `?html`, `<#escape>` or an output format. It is no markup, so its `<` is written as an
 * entity. But it is no data either: as a URL, a style, a script or a name it is written, and not checked or quoted.
 */
export class AuthorsText extends Escaped implements Adaptive {
  readonly #source: Markup;

  constructor(source: Markup) {
    super([unescaped(source)]);
    this.#source = source;
  }

  static sourceOf(text: AuthorsText): Markup {
    return text.#source;
  }

  partsAt(place: Place): readonly unknown[] {
    const role = roleAt(place);
    const source = this.#source;
    if (role === 'text' || !(source instanceof Authored || source instanceof Mixed)) return this.mixedParts;
    return (source instanceof Mixed ? source.mixedParts : [source]).map((part) => {
      if (part instanceof Authored) return role === 'code' ? part : entitiesOf(part);
      return part instanceof Markup ? asAuthorsText(part) : part;
    });
  }
}

export function asAuthorsText(value: Markup): Markup {
  return value instanceof AuthorsText || leavesOf(value).every(isWord) ? value : new AuthorsText(value);
}

/** A word has nothing to escape. Left as markup, it can name a tag or an attribute. */
function isWord(leaf: unknown): boolean {
  return leaf instanceof Authored && /^[\w:@.-]*$/.test(leaf.authoredText);
}

function roleAt(place: Place): Role {
  const known = roles.get(place);
  if (known) return known;
  const { checks = [], encoding = '', wrappers = [] } = recipeOf(place) ?? {};
  let role: Role = 'text';
  if (checks.length > 0 || OF_CODE.includes(encoding))
    role = wrappers.some((wrapper) => wrapper !== 'styleElement') ? 'codeInAttribute' : 'code';
  roles.set(place, role);
  return role;
}

function entitiesOf(part: Authored): Authored {
  const escaped = withEntities.get(part) ?? new Authored(escapeHtml(part.authoredText));
  withEntities.set(part, escaped);
  return escaped;
}
