// The remedy for a syntax error whose cause shows, such as a habit from another template language.

const OPERATORS: Readonly<Record<string, string>> = {
  and: '&&',
  or: '||',
  eq: '===',
  ne: '!==',
  lt: '<',
  gt: '>',
  le: '<=',
  ge: '>=',
  mod: '%',
  div: '/',
};

/** `before` and `after` are the text on either side of the error. */
export function hintForSyntax(before: string, after: string): string | undefined {
  const [word = ''] = /^\w+/.exec(after) ?? [];
  if (Object.hasOwn(OPERATORS, word)) return `This is JavaScript: write ${OPERATORS[word]} for "${word}".`;
  if (/\bempty\s+$/.test(before)) return 'This is JavaScript: write !items?.length for "empty items".';
  if (/\bnot\s+$/.test(before)) return 'This is JavaScript: write ! for "not".';
  if (/\bfn$/.test(before) && after.startsWith(':'))
    return 'This is JavaScript: write items.length for fn:length(items).';
  if (/&(?:amp|lt|gt|quot)$/.test(before)) return 'Write JavaScript as it is, with &&, < and >, and not with entities.';
  if (/^<[a-z]/i.test(after) || /<$/.test(before) || /(?:&&|\?|=>)\s*\(?\s*<[a-z]/i.test(before))
    return 'An expression cannot hold tags. Put t:if or t:for on the element.';
  if (/\$$/.test(before) && after.startsWith('{')) return 'This is JavaScript already: leave out the "${" and the "}".';
  if (/[-+*/%&|?:.=!]\s*$/.test(before) && after.startsWith('}')) return 'Something is missing before the "}".';
  return undefined;
}
