import type { Ahead } from './ahead.js';
import { HOLE, isInScript, type Context, type Library } from './parser-state.js';
import { AS_IS, type Encoding, type Fence, type Recipe, type UrlCheck } from './escape-plan.js';
import { isOperand } from './script.js';
import { SCRIPT_PREFIXES } from './url.js';

const RESERVED: Readonly<Record<Library, string>> = {
  '': '',
  // Where htmx 4 appends one value to another, it ends a string at any quote, escaped or not.
  htmx: '"',
  // It finds the ends of triggers, filters and handlers by regular expressions.
  htmxTrigger: '"[],;',
  // It rewrites `$signal` and `@action(`, cuts at semicolons, and marks text with this emoji.
  datastar: '$@;\u{1F595}',
};

/** How to write in the language of an attribute or a raw element. Undefined if nothing is safe there. */
export function languageRecipe(context: Context, ahead: Ahead): Recipe | undefined {
  const { language, progress, entity, url } = context;
  if (language === 'scriptUrl') return scriptUrlRecipe(context);
  if (followsOperandInUnsure(context)) return unlessHarmless('scriptUnlessWords', context);
  if (isInScript(context)) return scriptRecipe(context);
  switch (language) {
    case 'style':
      return styleRecipe(context, ahead);
    case 'url':
    case 'urls':
      return urlRecipe(entity ? 'QUERY' : url, context, ahead);
    case 'srcset':
      return srcsetRecipe(context, ahead);
    case 'refresh':
      return context.last === 'url=' ? urlRecipe('', context, ahead) : checked('refresh', context, ahead);
    case 'likelyScript':
      return unlessHarmless(endsAttribute(context, ahead) ? 'scriptUnlessWordsOrUrl' : 'scriptUnlessWords', context);
    case 'settings':
      if (progress === '' && endsAttribute(context, ahead)) return unlessHarmless('scriptUnlessSettings', context);
      return optionsRecipe(context, ahead);
    case 'options':
      return optionsRecipe(context, ahead);
    case 'trigger':
      return { ...AS_IS, checks: [{ kind: 'trigger' }] };
    case 'question':
      return progress === 'text' ? AS_IS : { ...AS_IS, checks: [{ kind: 'question', beforeColon: ahead === ':' }] };
    default:
      return AS_IS;
  }
}

/** No expression has a value right after an operand, so `File(s) ${name}` only looked like code. */
function followsOperandInUnsure({ language, library, progress, mode, last }: Context): boolean {
  return library === 'datastar' && language !== 'script' && progress === 'code' && mode === '' && isOperand(last);
}

function unlessHarmless(encoding: Encoding, { library }: Context): Recipe {
  return { ...AS_IS, encoding, reserved: RESERVED[library] };
}

function endsAttribute({ quote }: Context, ahead: Ahead): boolean {
  return ahead === (quote || ' ');
}

function checked(kind: UrlCheck['kind'], context: Context, ahead: Ahead): Recipe {
  const use = context.language === 'style' ? 'image' : context.use;
  return { ...AS_IS, checks: [{ kind, use, last: endsAttribute(context, ahead) }] };
}

function urlRecipe(part: string, context: Context, ahead: Ahead): Recipe | undefined {
  if (part === 'ACTIVE' || SCRIPT_PREFIXES.includes(part)) return undefined;
  if (part === 'QUERY') return { ...AS_IS, checks: [{ kind: 'query' }] };
  if (part.startsWith('data:')) return checked('mediaType', context, ahead);
  if (context.language === 'urls') return checked('urls', context, ahead);
  if (part === 'PATH') return AS_IS;
  if (ahead === ':' && part !== 'SCHEME' && part !== 'OPEN') {
    return { ...checked('scheme', context, ahead), samples: ['', 'z'] };
  }
  return checked(part === '' ? 'url' : 'urlRest', context, ahead);
}

/** A value is a piece of one URL if the author goes on with that URL or gives its descriptor. Any other may be a list. */
function srcsetRecipe(context: Context, ahead: Ahead): Recipe | undefined {
  const { progress, entity } = context;
  const part = entity ? 'QUERY' : context.url;
  const staysInUrl = ahead === ' 1' || ahead === '/' || (ahead === '' && part === 'PATH');
  const isList = !staysInUrl && /^(?:|PATH|SCHEME|OPEN)$/.test(part);
  if (progress !== 'descriptors' && !isList) {
    const recipe = urlRecipe(part, context, ahead);
    return recipe && { ...recipe, encoding: 'srcsetUrl' };
  }
  const inUrl = part === 'PATH' ? '/' : '';
  const lead = progress === 'descriptors' ? '/ ' : inUrl;
  return { ...AS_IS, checks: [{ kind: 'srcset', use: 'image', last: false, lead }], samples: ['', HOLE, `${HOLE} `] };
}

/** Outside quotes, a value that stands alone is written as JSON. One that is a part of a word must keep it one word. */
function optionsRecipe(context: Context, ahead: Ahead): Recipe | undefined {
  const { mode, progress } = context;
  if (mode !== '') return scriptRecipe(context);
  const standsAlone = (progress === '' || progress === 'gap') && /^[ ,"']/.test(ahead);
  if (!standsAlone) return { ...AS_IS, checks: [{ kind: 'optionWord' }] };
  return { ...AS_IS, encoding: 'scriptValue', reserved: RESERVED.htmx, samples: ['{}', '0'] };
}

function scriptUrlRecipe(context: Context): Recipe | undefined {
  const recipe = scriptRecipe(context);
  if (!recipe) return undefined;
  const fences: Fence[] = recipe.fences.length > 0 ? [...recipe.fences, ['percent']] : [];
  return { ...recipe, wrappers: ['percent'], fences };
}

function scriptRecipe({ mode, last, library }: Context): Recipe | undefined {
  if (mode.endsWith('\\')) return undefined;
  const base = { ...AS_IS, reserved: RESERVED[library] };
  if (mode === '' || (mode === '/' && isOperand(last))) {
    return { ...base, encoding: 'scriptValue', guarded: last.endsWith('-'), samples: ['[]'] };
  }
  // The author's text is a pattern here, as it is code elsewhere. An empty value must not leave `//`.
  if (mode === '/') return { ...AS_IS, encoding: 'scriptRegexp', samples: [HOLE] };
  if (mode.startsWith('regexp') || mode.startsWith('class')) return { ...AS_IS, encoding: 'scriptInert' };
  if (mode.startsWith('block')) return { ...AS_IS, encoding: 'scriptInert', fences: [['block']] };
  if (mode === 'line') return { ...base, encoding: 'scriptLine', fences: [['script', '']] };
  const quote = mode[0]!;
  return { ...base, encoding: quote === '`' ? 'scriptTemplate' : 'scriptString', fences: [['script', quote]] };
}

function styleRecipe(context: Context, ahead: Ahead): Recipe | undefined {
  const { mode, last, url, progress } = context;
  if (mode.endsWith('\\')) return undefined;
  if (mode.startsWith('block'))
    return { ...AS_IS, encoding: 'styleInert', guarded: mode === 'block*', fences: [['block']] };
  // Data that may write declarations gains nothing from a value after it that may do so too, so it moves nothing.
  if (progress === 'declaration' && mode === '' && ahead !== ':') {
    return { ...AS_IS, encoding: 'styleDeclarations', samples: [''] };
  }
  if (!/^["'u]/.test(mode)) return { ...AS_IS, encoding: 'styleValue' };
  const recipe = last === 'url(' ? urlRecipe(url, context, ahead) : AS_IS;
  if (mode.startsWith('url')) return recipe && { ...recipe, encoding: 'styleInert', fences: [['style', '"\'() \t']] };
  return recipe && { ...recipe, encoding: 'styleString', fences: [['style', mode[0]!]] };
}
