/**
 * The same templates in each language. `layout` uses the five operations, and `tile` prints `name`. The others are
 * for the languages that another package implements: `print` a variable, `include` a file, hand a tile on (`pass`),
 * and be `broken` or `failing` on the second line.
 */
const jsp = (open, close) => {
  const tag = (name, rest, body = undefined) =>
    body === undefined ? `<${open}${name} ${rest}/>` : `<${open}${name} ${rest}>${body}</${close}${name}>`;
  const put = tag('putAttribute', `name="title" value=${open.startsWith('@') ? 'name' : '"${name}"'} `);
  const item = open.startsWith('@')
    ? `<#list items as item><li>${tag('insertAttribute', 'value=item ')}</li></#list>`
    : `<c:forEach var="item" items="\${items}"><li>${tag('insertAttribute', 'value="${item}"')}</li></c:forEach>`;
  return (
    `<h1>${tag('getAsString', 'name="title"')}</h1><main>${tag('insertAttribute', 'name="body"')}</main>` +
    `${tag('importAttribute', 'name="items"')}${item}${tag('insertAttribute', 'name="absent" ignore="true"')}` +
    `${tag('insertDefinition', 'name="shop.card"', put)}${tag('insertTemplate', 'template="/card.html"', put)}`
  );
};

const scripted = (print, items) =>
  `<h1><%= getAsString('title') %></h1><main><%${print} insertAttribute('body') %></main>` +
  `<% for (const item of importAttribute('items')) { %><li><%= insertAttribute(item) %></li><% } %>` +
  `<%${print} insertAttribute('absent', { ignore: true }) %>` +
  `<%${print} insertDefinition('shop.card', { attributes: { title: ${items}name } }) %>` +
  `<%${print} insertTemplate('/card.html', { attributes: { title: ${items}name } }) %>`;

export const OWN = {
  html: { extension: '.html', layout: jsp('tiles:', 'tiles:'), tile: '<p>${name}</p>' },
  freemarker: {
    extension: '.ftl',
    layout: jsp('@tiles.', '@tiles.').replace('"true"', 'true '),
    tile: '<p>${name}</p>',
  },
};

export const ENGINES = {
  ejs: {
    extension: '.ejs',
    layout: scripted('-', ''),
    tile: '<p><%= name %></p>',
    print: (name) => `<%= ${name} %>`,
    include: (path) => `<%- include('${path}') %>`,
    pass: `<%- insertDefinition('shop.card', { attributes: { title: insertAttribute('body') } }) %>`,
    broken: 'a\n<% if (',
    failing: 'a\n<%= user.fail() %>',
  },
  eta: {
    extension: '.eta',
    layout: scripted('~', 'it.'),
    tile: '<p><%= it.name %></p>',
    print: (name) => `<%= it.${name} %>`,
    include: (path) => `<%~ include('${path}') %>`,
    pass: `<%~ insertDefinition('shop.card', { attributes: { title: insertAttribute('body') } }) %>`,
    broken: 'a\n<% if (',
    failing: 'a\n<%= it.user.fail() %>',
  },
  handlebars: {
    extension: '.hbs',
    layout:
      '<h1>{{getAsString "title"}}</h1><main>{{insertAttribute "body"}}</main>' +
      '{{#each (importAttribute "items")}}<li>{{insertAttribute this}}</li>{{/each}}' +
      '{{insertAttribute "absent" ignore=true}}' +
      '{{insertDefinition "shop.card" title=name}}{{{insertTemplate "/card.html" title=name}}}',
    tile: '<p>{{name}}</p>',
    print: (name) => `{{${name}}}`,
    include: (path) => `{{> "${path}"}}`,
    pass: '{{insertDefinition "shop.card" title=(insertAttribute "body")}}',
    broken: 'a\n{{#if}',
    failing: 'a\n{{user.fail}}',
  },
  liquid: {
    extension: '.liquid',
    layout:
      '<h1>{% getAsString "title" %}</h1><main>{% insertAttribute "body" %}</main>' +
      '{% importAttribute "items" %}{% for item in items %}<li>{% insertAttribute item %}</li>{% endfor %}' +
      '{% insertAttribute "absent", ignore: true %}' +
      '{% insertDefinition "shop.card", title: name %}{% insertTemplate "/card.html", title: name %}',
    tile: '<p>{{ name }}</p>',
    print: (name) => `{{ ${name} }}`,
    include: (path) => `{% include "${path}" %}`,
    pass: '{% capture it %}{% insertAttribute "body" %}{% endcapture %}{% insertDefinition "shop.card", title: it %}',
    broken: 'a\n{% if x %}',
    failing: 'a\n{{ user.fail }}',
  },
  mustache: {
    extension: '.mustache',
    layout:
      '<h1>{{getAsString title}}</h1><main>{{#insertAttribute}}body{{/insertAttribute}}</main>' +
      '{{#importAttribute items}}<li>{{insertAttribute .}}</li>{{/importAttribute items}}' +
      '{{insertAttribute "absent" ignore=true}}' +
      '{{insertDefinition shop.card title=name}}{{{insertTemplate /card.html title=name}}}',
    tile: '<p>{{name}}</p>',
    print: (name) => `{{${name}}}`,
    include: (path) => `{{> ${path}}}`,
    pass: '{{#insertAttribute body}}{{insertDefinition shop.card title=.}}{{/insertAttribute body}}',
    broken: 'a\n{{#open}}',
    failing: 'a\n{{user.fail}}',
  },
  nunjucks: {
    extension: '.njk',
    layout:
      '<h1>{{ getAsString("title") }}</h1><main>{{ insertAttribute("body") }}</main>' +
      '{% for item in importAttribute("items") %}<li>{{ insertAttribute(item) }}</li>{% endfor %}' +
      '{{ insertAttribute("absent", ignore=true) }}' +
      '{{ insertDefinition("shop.card", title=name) }}{{ insertTemplate("/card.html", title=name) | safe }}',
    tile: '<p>{{ name }}</p>',
    print: (name) => `{{ ${name} }}`,
    include: (path) => `{% include "${path}" %}`,
    pass: '{{ insertDefinition("shop.card", title=insertAttribute("body")) }}',
    broken: 'a\n{% nonsense %}',
    failing: 'a\n{{ user.fail() }}',
  },
  pug: {
    extension: '.pug',
    layout: [
      `h1= getAsString('title')`,
      `main!= insertAttribute('body')`,
      `each item in importAttribute('items')\n  li= insertAttribute(item)`,
      `!= insertAttribute('absent', { ignore: true })`,
      `!= insertDefinition('shop.card', { attributes: { title: name } })`,
      `!= insertTemplate('/card.html', { attributes: { title: name } })`,
    ].join('\n'),
    tile: 'p= name',
    print: (name) => `= ${name}`,
    include: (path) => `include ${path}`,
    pass: `!= insertDefinition('shop.card', { attributes: { title: insertAttribute('body') } })`,
    broken: 'a\np(',
    failing: 'a\np= user.fail()',
  },
  velocity: {
    extension: '.vm',
    layout:
      '<h1>#tiles_getAsString({"name":"title"})#end</h1><main>#tiles_insertAttribute({"name":"body"})#end</main>' +
      '#tiles_importAttribute({"name":"items"})' +
      '#foreach($item in $items)<li>#tiles_insertAttribute({"value":$item})#end</li>#end' +
      '#tiles_insertAttribute({"name":"absent", "ignore":true})#end' +
      '#tiles_insertDefinition({"name":"shop.card"})#tiles_putAttribute({"name":"title", "value":$name})#end#end' +
      '#tiles_insertTemplate({"template":"/card.html"})#tiles_putAttribute({"name":"title"})$name#end#end',
    tile: '<p>$name</p>',
    print: (name) => `$${name}`,
    include: (path) => `#parse("${path}")`,
    pass:
      '#tiles_insertDefinition({"name":"shop.card"})' +
      '#tiles_putAttribute({"name":"title"})#tiles_insertAttribute({"name":"body"})#end#end#end',
    broken: 'a\n#if($a b)#end',
    failing: 'a\n$user.fail()',
  },
};
