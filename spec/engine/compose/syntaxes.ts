// How each template language spells an operation: `(operation, subject, options, puts)` gives its source. The subject
// is a name or a path. Only some languages can declare a definition. It gives nothing for what a language cannot say,
// and `differs` names the cases in which its nearest spelling means something else.

const json = JSON.stringify;
const pairs = (object, spell, separator = ' ') =>
  Object.entries(object)
    .map(([key, value]) => spell(key, value))
    .join(separator);
const withSubject = (operation, subject, options) => ({
  [operation === 'insertTemplate' ? 'template' : 'name']: subject,
  ...options,
});

function tags(prefix, quote) {
  const tag = (name, attributes, body) =>
    `<${prefix}${name} ${pairs(attributes, (key, value) => `${key}=${quote(value)}`)}>${body}</${prefix}${name}>`;
  return (operation, subject, options, puts) => {
    const body = pairs(puts, (name, value) => tag('putAttribute', { name, value }, ''), '');
    return tag(operation, withSubject(operation, subject, options), body);
  };
}

function script(open, close) {
  return (operation, subject, options, puts) => {
    const all = Object.keys(puts).length > 0 ? { ...options, attributes: puts } : options;
    return `${open} ${operation}(${json(subject)}, ${json(all)})${close}`;
  };
}

function mustaches(operation, subject, options, puts) {
  return `{{${operation} ${json(subject)} ${pairs({ ...options, ...puts }, (key, value) => `${key}=${json(value)}`)}}}`;
}

function nunjucks(operation, subject, options, puts) {
  const keywords = pairs({ ...options, ...puts }, (key, value) => `, ${key}=${json(value)}`, '');
  return `{{ ${operation}(${json(subject)}${keywords}) }}`;
}

function liquid(operation, subject, options, puts) {
  const keywords = pairs({ ...options, ...puts }, (key, value) => `, ${key}: ${json(value)}`, '');
  return `{% ${operation} ${json(subject)}${keywords} %}`;
}

function velocity(operation, subject, options, puts) {
  const body = pairs(puts, (name, value) => `#tiles_putAttribute(${json({ name, value })})#end`, '');
  return `#tiles_${operation}(${json(withSubject(operation, subject, options))})${body}#end`;
}

/** A slot inserts an attribute, and a component a definition. */
function tile(operation, subject, { ignore, defaultValue = '', preparer, fallback, ...others }, puts) {
  if (Object.keys(others).length > 0) return undefined;
  const attributes = pairs({ 't:preparer': preparer, 't:fallback': fallback, ...puts }, (key, value) =>
    value === undefined ? '' : `${key}="${value}"`,
  );
  if (operation === 'insertDefinition') return `<x-${subject} ${attributes} />`;
  if (operation === 'insertAttribute')
    return `<t:slot name="${subject}" ${attributes}>${ignore ? '' : defaultValue}</t:slot>`;
  return undefined;
}

/** An application's own language: each line is an operation, as JSON. */
export const lineRenderer = {
  extensions: ['.lines'],
  render(path, tile) {
    const perform = ([operation, subject, options, attributes]) => {
      if (operation !== 'definition') return tile[operation](subject, { ...options, attributes });
      const puts = Object.entries(attributes).map(([name, value]) => ({ name, value }));
      return tile.define({ name: subject, ...options, puts });
    };
    const lines = tile.read(path).trim().split('\n');
    return lines.map((line) => tile.toHtml(perform(JSON.parse(line)))).join('');
  },
};

export const SYNTAXES = {
  '.tile': {
    extension: '.tile',
    spell: tile,
    differs: ['an absent attribute fails', 'ignore hides a failure under compat'],
  },
  JSP: { extension: '.jsp', spell: tags('tiles:', (value) => `"${value}"`), declares: true },
  FreeMarker: { extension: '.ftlh', spell: tags('@tiles.', json), declares: true },
  Velocity: { extension: '.vm', spell: velocity, declares: true },
  EJS: { extension: '.ejs', spell: script('<%=', ' %>') },
  Eta: { extension: '.eta', spell: script('<%=', ' %>') },
  Pug: { extension: '.pug', spell: script('=', '\n') },
  Handlebars: { extension: '.hbs', spell: mustaches },
  Mustache: { extension: '.mustache', spell: mustaches },
  Nunjucks: { extension: '.njk', spell: nunjucks },
  Liquid: { extension: '.liquid', spell: liquid },
  'a renderer': { extension: '.lines', spell: (...parts) => `${json(parts)}\n`, declares: true },
};
