import { expect } from 'chai';
import fc from 'fast-check';
import { parse } from 'parse5';
import { holdsFor } from '../../support/any-input.js';
import { app } from '../../support/app.js';

const NONCE = 'the-nonce';
const ATTRIBUTE = ` nonce="${NONCE}"`;

const attribute = fc.constantFrom(
  ' async',
  ' src="${text}"',
  ' id=${text}',
  " title='<style>'",
  ' data-nonce=a/',
  ' nonce="own"',
  '<c:if test="${yes}"> defer</c:if>',
  '<c:if test="${!yes}"> nonce=own</c:if>',
  '\n',
);

const { markup } = fc.letrec((tie) => {
  const around = (...pairs) =>
    fc.tuple(fc.constantFrom(...pairs), tie('markup')).map(([pair, body]) => pair.split('…').join(String(body)));
  const element = fc
    .tuple(fc.constantFrom('script', 'style', 'SCRIPT', 'span'), fc.array(attribute, { maxLength: 3 }))
    .map(([name, attributes]) => `<${name}${attributes.join('')}>a > b</${name}>`);
  const piece = fc.oneof(
    { maxDepth: 3 },
    element,
    fc.constantFrom('${text}', ' nonce > '),
    around('<div>…</div>', '<textarea>…</textarea>', '<!-- … -->', '<svg><foreignObject>…</foreignObject></svg>'),
    around(
      '<c:if test="${yes}">…</c:if>',
      '<c:forEach begin="1" end="2">…</c:forEach>',
      '<c:set var="v">…</c:set>${v}',
    ),
  );
  return { markup: fc.array(piece, { maxLength: 3 }).map((pieces) => pieces.join('')) };
});

function scriptsAndStylesIn(node) {
  const own = node.tagName === 'script' || node.tagName === 'style' ? [node] : [];
  return [...own, ...(node.childNodes ?? []).flatMap(scriptsAndStylesIn)];
}

describe('the nonce in random templates', () => {
  it('is on each script and style that parse5 finds, and nowhere else', function () {
    const inputs = fc.tuple(markup, fc.boolean(), fc.constantFrom('', 'cache="1m"'));
    holdsFor(this, inputs, 0.7, ([source, yes, cache]) => {
      // These do not nest, so the inner end tag would leave the outer one as stray text.
      if (/<textarea>.*<textarea>|<!--.*<!--/s.test(source)) return false;
      const tiles = app({
        '/page.html': `<tiles:insertTemplate template="/tile.html" ${cache}/>`,
        '/tile.html': source,
      });
      const show = (nonce) => tiles.renderTemplateSync('/page.html', { yes, text: '<script>' }, { nonce });
      const page = show(NONCE);
      expect(page.replaceAll(ATTRIBUTE, '')).to.equal(show(undefined));
      const nonces = scriptsAndStylesIn(parse(page)).map(
        ({ attrs }) => attrs.find(({ name }) => name === 'nonce')?.value,
      );
      expect(nonces).not.to.include(undefined);
      expect(nonces.filter((nonce) => nonce === NONCE)).to.have.length(page.split(ATTRIBUTE).length - 1);
      return true;
    });
  });
});
