import { becomes, blocks, passes } from './support.js';

const WHOLE = '<p style="§">';

describe('declarations from data', () => {
  it('pass as pages write them', () => {
    for (const style of [
      'width: 40%',
      ' COLOR:#fff ; margin:0 auto!important;;',
      `font: 12px/1.5 "Helvetica Neue", 'Men\\'s; Font', 宋体, \\5FAE\\8F6F`,
      `background: url(/a.png?b=1&c=2), URL( 'a (1).png' ), url("data:image/svg+xml;utf8,<svg/>")`,
      'background: url(data:image/png;base64,AA+/==) /* a; b */; top: 0',
      'background: -webkit-linear-gradient(top, rgba(0, 0, 0, .5), var(--a, red)), image-set("a.png" 1x)',
      '--gap: calc((100% - 2px) / 3); grid-template-columns: [a] repeat(2, 1fr)',
      "*zoom: 1; filter: progid:DXImageTransform.Microsoft.gradient(startColorstr='#000'); width: 1px\\9",
    ]) {
      passes(WHOLE, style);
    }
  });

  it('are blocked one by one', () => {
    for (const declaration of [
      ...['a: expression(run())', 'a: e\\78pression(1)', 'a: calc(expression/**/(1))', 'a: b}c{d: e', '@import "a"'],
      ...['a: url(javascript:a)', 'a: url("java\\73 cript:a")', 'a: image-set("javascript:a" 1x)', 'a: url(file:///a)'],
      ...['behavior: url(a.htc)', '-moz-binding /**/ : url(a)', 'b\\0165havior: url(a)', 'a: #url(a)', 'a: b)', 'a: <'],
    ]) {
      blocks(WHOLE, `top: 0;${declaration};left: 0`, 'top: 0;blocked;left: 0');
    }
  });

  it("leave nothing open for the author's text to fall into", () => {
    for (const rest of ['a: "b; c: d', 'a: rgb(1; c: d', 'a: /* b', 'a: b\\', 'a: b/', 'a: url(b");c:url(d;")']) {
      blocks(WHOLE, `top: 0;${rest}`, 'top: 0;blocked');
    }
  });

  it('may stand wherever a declaration may begin', () => {
    for (const source of ['<p style="top: 0; §">', '<p style="/* a */ § top: 0">', '<style>p { § }</style>']) {
      passes(source, 'a: b; c: d;');
    }
  });

  it("may not stand in a property's value or name, or for a rule", () => {
    for (const source of ['<p style="a: §">', '<p style="a: url(b;) §">', '<p style="§: 0">', '<style>§</style>']) {
      blocks(source, 'a: b; c: d', 'blocked');
    }
  });

  it('cannot end a style element', () => {
    becomes('<style>p { § }</style>', 'a: "</style>"', 'a: "\\3c /style\\3e "');
    becomes('<style>p { a: § }</style>', '"A&B\\<"', '"A\\26 B\\3c "');
  });
});
