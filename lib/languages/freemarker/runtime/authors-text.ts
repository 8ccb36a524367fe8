import {
  Authored,
  escapeHtml,
  leavesOf,
  Markup,
  Mixed,
  planOf,
  writesLiteral,
  type ContextDependentMarkup,
  type OutputContext,
} from '../../../engine/plugin.js';
import { Escaped, unescaped } from '../../../java/tags/escaped.js';
import { Joined } from './joined.js';

/** What the author's text is in an output context. In an attribute, code has entities for its quotes and ampersands. */
type Role = 'text' | 'code' | 'codeInAttribute';

/** The encodings of the output contexts that take CSS, as against a string or a comment within it. */
const STYLE_ENCODINGS = ['styleValue', 'styleDeclarations'];

const ROLES = new WeakMap<OutputContext, Role>();
/** Writing markup caches its work for each Authored object, so a literal must always give the same one. */
const WITH_ENTITIES = new WeakMap<Authored, Authored>();
/** So that the text of a literal is made once, and not in each render. */
const OF_LITERALS = new WeakMap<Authored, Markup>();

/**
 * What the author wrote, under `?html`, `<#escape>` or an output format. It is no markup, so its `<` is written as an
 * entity. But it is no data either: as a URL, a style, a script or a name it is written, and not checked or quoted.
 */
export class AuthorsText extends Escaped implements ContextDependentMarkup {
  readonly #source: Markup;

  constructor(source: Markup) {
    super([source instanceof Joined ? source.toString() : unescaped(source)]);
    this.#source = source;
  }

  static sourceOf(text: AuthorsText): Markup {
    return text.#source;
  }

  partsAt(outputContext: OutputContext): readonly unknown[] {
    const role = roleAt(outputContext);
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
  const known = value instanceof Authored && OF_LITERALS.get(value);
  if (known) return known;
  const text = isWord(value) ? value : new AuthorsText(value);
  if (value instanceof Authored) OF_LITERALS.set(value, text);
  return text;
}

/** A word has nothing to escape. Left as markup, it can name a tag or an attribute. */
function isWord(value: Markup): boolean {
  return /^[\w:@.-]*$/.test(value.toString()) && leavesOf(value).every((leaf) => leaf instanceof Authored);
}

function roleAt(outputContext: OutputContext): Role {
  const known = ROLES.get(outputContext);
  if (known) return known;
  const { checks = [], encoding = '', wrappers = [] } = planOf(outputContext) ?? {};
  let role: Role = 'text';
  if (checks.length > 0 || writesLiteral(encoding) || STYLE_ENCODINGS.includes(encoding))
    role = wrappers.some((wrapper) => wrapper !== 'styleElement') ? 'codeInAttribute' : 'code';
  ROLES.set(outputContext, role);
  return role;
}

function entitiesOf(part: Authored): Authored {
  const escaped = WITH_ENTITIES.get(part) ?? new Authored(escapeHtml(part.authoredText));
  WITH_ENTITIES.set(part, escaped);
  return escaped;
}
