// The page that the layouts and tiles of languages.ts make.

export const NAME = '<A&B>';
export const SHOWN = '&lt;A&amp;B&gt;';
export const CARD = { '/card.html': '<b><tiles:insertAttribute name="title"/></b>' };
export const SHARED = { 'shop.card': { template: '/card.html' } };

export const pageWith = (body, item = `<p>${SHOWN}</p>`) =>
  `<h1>Tom &amp; ${SHOWN}</h1><main>${body}</main><li>${item}</li><li><i>x</i></li><b>${SHOWN}</b><b>${SHOWN}</b>`;
export const home = (template, body, item = body, more = {}) => ({
  template,
  attributes: { title: { expression: 'Tom &amp; ${name}' }, body, items: [item, '<i>x</i>'] },
  ...more,
});
