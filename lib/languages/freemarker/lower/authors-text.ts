import {
  Authored,
  escapeHtml,
  leavesOf,
  Markup,
  Mixed,
  planOf,
  writesLiteral,
  type Adaptive,
  type OutputContext,
} from '../../../engine/plugin.js';
import { Escaped, unescaped } from '../../../java/tags/escaped.js';
import { Joined } from './joined.js';

/** What the author's text is at a place. In an attribute, code has entities for its quotes and ampersands. */
type Role = 'text' | 'code' | 'codeInAttribute';

/** The encodings of the places where CSS stands, as against a string or a comment within it. */
const OF_STYLE = ['styleValue', 'styleDeclarations'];

const roles = new WeakMap<OutputContext, Role>();
/** Landing remembers its work for each Authored object, so a literal must always give the same one. */
const withEntities = new WeakMap<Authored, Authored>();
/** The text of a literal is made once, and not in each render. */
const ofLiterals = new WeakMap<Authored, Markup>();

/**
 * What the author wrote, under `?html`, `<#escape>` or an output format. It is no markup, so its `<` is written as an
 * entity. But it is no data either: as a URL, a style, a script or a name it is written, and not checked or quoted.
 */
export class AuthorsText extends Escaped implements Adaptive {
  readonly #source: Markup;

  constructor(source: Markup) {
    super([source instanceof Joined ? source.toString() : unescaped(source)]);
    this.#source = source;
  }

  static sourceOf(text: AuthorsText): Markup {
    return text.#source;
  }

  partsAt(place: OutputContext): readonly unknown[] {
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
  if (value instanceof AuthorsText) return value;
  const known = value instanceof Authored && ofLiterals.get(value);
  if (known) return known;
  const text = isWord(value) ? value : new AuthorsText(value);
  if (value instanceof Authored) ofLiterals.set(value, text);
  return text;
}

/** A word has nothing to escape. Left as markup, it can name a tag or an attribute. */
function isWord(value: Markup): boolean {
  return /^[\w:@.-]*$/.test(value.toString()) && leavesOf(value).every((leaf) => leaf instanceof Authored);
}

function roleAt(place: OutputContext): Role {
  const known = roles.get(place);
  if (known) return known;
  const { checks = [], encoding = '', wrappers = [] } = planOf(place) ?? {};
  let role: Role = 'text';
  if (checks.length > 0 || writesLiteral(encoding) || OF_STYLE.includes(encoding))
    role = wrappers.some((wrapper) => wrapper !== 'styleElement') ? 'codeInAttribute' : 'code';
  roles.set(place, role);
  return role;
}

function entitiesOf(part: Authored): Authored {
  const escaped = withEntities.get(part) ?? new Authored(escapeHtml(part.authoredText));
  withEntities.set(part, escaped);
  return escaped;
}
