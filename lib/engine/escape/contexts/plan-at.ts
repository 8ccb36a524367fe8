import type { Ahead } from './ahead.js';
import type { Context } from './parser-state.js';
import { languageRecipe } from './language-plan.js';
import { isSensitive } from './names.js';
import { AS_IS, type Fence, type Recipe } from './escape-plan.js';
import { enterValue } from './tag.js';

/** Undefined if nothing can be written safely at the context. */
export function recipeAt(context: Context, ahead: Ahead): Recipe | undefined {
  const { state, tail, xml } = context;
  const escaped: Recipe = { ...AS_IS, wrappers: [xml ? 'xml' : 'html'] };
  switch (state) {
    case 'plain':
      return AS_IS;
    case 'lost':
      return undefined;
    case 'text':
      if (tail === '') return escaped;
      return tail === '<' || tail === '</' ? nameRecipe(context, ahead) : undefined;
    case 'comment':
      return commentRecipe(context, ahead);
    case 'cdata':
      // In HTML, a section that is not in svg after all would end at the first `>`, so entities are the safe choice.
      return { ...escaped, ...(xml && { wrappers: ['cdata'] }), fences: [['markup', state]] };
    case 'declaration':
    case 'instruction':
      return { ...escaped, fences: [['markup', state]] };
    case 'beforeValue':
      return valueRecipe(enterValue(context, ''), ahead, ahead === ' ');
    case 'value':
      return valueRecipe(context, ahead, false);
    case 'raw':
      return context.tagged ? undefined : rawRecipe(context, ahead);
    default:
      return nameRecipe(context, ahead);
  }
}

function nameRecipe({ state, tail, element, name, xml }: Context, ahead: Ahead): Recipe {
  const kind = state === 'text' || state === 'tagName' ? 'tagName' : 'attributeName';
  const begun = state === 'afterName' ? '' : name;
  const whole = ahead === ' ' || ahead === '=' || ahead === '/';
  const required = kind === 'attributeName' && begun === '' && ahead === '=';
  const checks = [{ kind, element: xml ? 'xml' : element, begun, whole, required }] as const;
  let samples = required ? ['_'] : ['', '_', ' ', ' _'];
  if (state === 'text') samples = tail === '<' ? ['z', 'z _', 'z ', '0'] : ['z'];
  else if (state === 'tagName' && isSensitive(name)) samples = ['', ' ', ' _'];
  return { ...AS_IS, checks, wrappers: [xml ? 'xml' : 'html'], samples };
}

function valueRecipe(context: Context, ahead: Ahead, whole: boolean): Recipe | undefined {
  const recipe = contentRecipe(context, ahead);
  if (!recipe) return undefined;
  const { quote, xml } = context;
  const wrapper = quote ? (xml ? 'xmlAttribute' : 'html') : whole ? 'wholeUnquoted' : 'unquoted';
  // The author's `&#39;` would end a string just as a quote does.
  const fences: Fence[] = recipe.fences.length > 0 ? [['decode'], ...recipe.fences, ['ampersand']] : [];
  return {
    ...recipe,
    wrappers: [...recipe.wrappers, wrapper],
    fences: [...fences, quote ? ['quote', quote] : ['unquoted']],
    samples: recipe.samples.filter((sample) => !whole || sample !== '').map((sample) => sample.replace(' ', '&#32;')),
  };
}

function rawRecipe(context: Context, ahead: Ahead): Recipe | undefined {
  const recipe = contentRecipe(context, ahead);
  if (!recipe) return undefined;
  const isName = recipe.checks.some((check) => 'begun' in check);
  const guarded = recipe.guarded || (context.tail.startsWith('<') && !isName);
  const wrappers: Recipe['wrappers'] = context.language === 'style' ? ['styleElement'] : recipe.wrappers;
  if (context.foreign.endsWith('f') && recipe.fences.length > 0) {
    // Inside svg, tags and entities count even in a script's strings.
    return { ...recipe, guarded, wrappers, fences: [...recipe.fences, ['foreign', context.element]] };
  }
  if (context.language !== '') return { ...recipe, guarded, wrappers };
  return { ...recipe, guarded, wrappers: ['html'], fences: [['element', context.element]] };
}

function contentRecipe(context: Context, ahead: Ahead): Recipe | undefined {
  const { quote, entity, percent, inner } = context;
  const recipe = inner ? recipeAt(inner, ahead === quote ? '' : ahead) : languageRecipe(context, ahead);
  // Percent-encoding leaves no `;` or `#` to finish a character reference with.
  const mayCombine = (entity !== '' || percent !== '') && !recipe?.checks.some(({ kind }) => kind === 'query');
  return recipe && mayCombine ? { ...recipe, guarded: true } : recipe;
}

/** In a conditional comment, a value must suit the markup that Outlook reads, and must not end the comment. */
function commentRecipe({ inner, xml }: Context, ahead: Ahead): Recipe | undefined {
  if (!inner) return { ...AS_IS, wrappers: [xml ? 'xmlComment' : 'comment'], fences: [['markup', 'comment']] };
  const recipe = recipeAt(inner, ahead);
  return recipe && { ...recipe, inComment: true, fences: [...recipe.fences, ['markup', 'conditional']] };
}
