import { expect } from 'chai';
import { failureOf } from '../../../support/app.js';
import { becomes, BLOCKED, blocks, passes, reporting, written } from './support.js';

const SVG = 'data:image/svg+xml,%3Csvg/%3E';
const IMAGES = [
  ...['<img src="§">', '<IMG data-src=§>', '<source src="§">', '<video poster="§">', '<audio src="§">'],
  ...['<td background="§">', '<svg><image href="§"/></svg>', '<link rel="icon" href="§">', '<img srcset="§">'],
  ...['<p style="background: url(§)">', '<input type=image src="§">'],
];
const LINKS = [
  '<a href="§">',
  '<v:image href="§"/>',
  "<area href='§'>",
  '<svg><a xlink:href="§"/></svg>',
  '<tr data-href="§">',
];
const FORMS = ['<form action="§">', '<button formaction="§">'];
const LOADED = [
  ...['<script src="§"></script>', '<iframe src="§"></iframe>', '<object data="§">', '<embed src="§">'],
  ...['<base href="§">', '<link rel="stylesheet" href="§">', '<turbo-frame src="§">', '<svg><script href="§"/></svg>'],
];

describe('a URL from data', () => {
  it('is never a script or a document of its own', () => {
    for (const source of [...IMAGES, ...LINKS, ...FORMS, ...LOADED]) {
      for (const url of ['javascript:run', 'VBScript:a', 'js:a', 'data:text/html,a', 'data:text/css,a', 'file:///a']) {
        blocks(source, url);
      }
      passes(source, 'https://a/b');
    }
  });

  it('may have any scheme that cannot run in an image', () => {
    for (const source of IMAGES) {
      for (const url of ['cid:logo@a', 'blob:https://a/1', SVG, 'data:audio/wav;base64,AA', 'ipfs://a'])
        passes(source, url);
    }
    blocks('<img src="§">', 'C:\\a.png');
    passes('<img src="data:§;base64,AA">', 'image/svg+xml');
  });

  it('may not be such an image where that could run', () => {
    for (const source of [...LINKS, ...FORMS, ...LOADED]) {
      for (const url of [SVG, 'blob:https://a/1']) blocks(source, url);
    }
    blocks('<iframe src="data:§;base64,AA"></iframe>', 'image/svg+xml', 'application/octet-stream');
  });

  it('may open a well-known app only from a link', () => {
    for (const url of ['geo:1,2', 'WhatsApp://send?text=a', 'webcal://a', 'web+demo:a']) {
      for (const source of [...LINKS, '<meta http-equiv=refresh content="0; url=§">']) passes(source, url);
      for (const source of [...FORMS, ...LOADED]) blocks(source, url);
    }
    for (const url of ['intent://a', 'ms-word:ofe|u|a', 'myapp://a']) blocks(LINKS[0], url);
  });

  it('may be a placeholder only if nothing follows it', () => {
    for (const url of ['javascript:void(0)', 'javascript:void(0);', 'javascript:;', 'JavaScript: void 0']) {
      for (const source of [...LINKS, ...FORMS]) passes(source, url);
      for (const source of [...LOADED, '<a href="§/a">']) blocks(source, url);
    }
    for (const url of ['javascript:void(0);run()', 'javascript:void(0)\nrun()', 'javascript:void(run())']) {
      blocks(LINKS[0], url);
    }
    expect(written('<a href="§§">', ['javascript:;', 'run()']).texts.join('')).to.equal(`${BLOCKED}run()`);
  });
});

describe('a srcset', () => {
  it('has commas and colons inside its URLs', () => {
    passes('<img srcset="§">', '/w=3,f:webp/a.jpg 1x,/w=6,file:a/a.jpg 2x');
    passes('<img srcset="/w=3,§/a.jpg 1x">', 'file:a');
    becomes('<img srcset="/a?w=3,§ 1x">', 'a&b', 'a%26b');
  });

  it('has a URL after each comma that ends a candidate', () => {
    for (const list of ['a 1x,javascript:a', 'a, javascript:a', ',javascript:a']) blocks('<img srcset="§">', list);
    for (const source of ['a 1x,§', 'a?b, §', '§ 2x']) blocks(`<img srcset="${source}">`, 'javascript:a');
    blocks('<img srcset="a §">', '1x,javascript:a');
  });

  it('keeps a value within the URL that the author goes on with', () => {
    for (const source of ['§ 2x', '/a/§.jpg 2x', '§/a.jpg'])
      becomes(`<img srcset="${source}">`, 'a 1x, b', 'a%201x,%20b');
    passes('<img srcset="§, /c 3x">', 'a 1x, b 2x');
  });
});

describe('the option urlSchemes', () => {
  const options = { urlSchemes: ['MyApp'] };

  it('allows more schemes, in its own container alone', () => {
    for (const source of [LINKS[0], LOADED[1], '<meta content="0;url=§">']) passes(source, 'myapp://a', options);
    passes('<a href="§://a">', 'myapp', options);
    blocks(LINKS[0], 'myapp://a');
    blocks(LINKS[0], 'other://a', BLOCKED, options);
  });

  it('refuses what is no scheme, and what could run a script', async () => {
    for (const urlSchemes of ['myapp', ['myapp:'], [''], [1], ['JavaScript'], ['data'], ['js'], ['script']]) {
      const error = await failureOf(() => reporting({}, undefined, { urlSchemes }));
      expect(error).to.include({ code: 'INVALID_OPTION' });
      expect(error.message).to.include('urlSchemes');
    }
  });
});
