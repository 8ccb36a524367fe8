import { mistakes, pages } from './support.js';

const model = { name: 'A&B', none: null, on: true, off: false };
const blocked = { onError: () => {} };

describe('.tile: attributes', () => {
  pages(
    [
      [
        'quotes are kept, or added',
        "<a title='${name}' id=${name} lang=${none}>",
        '<a title=\'A&amp;B\' id="A&amp;B">',
      ],
      ['one that is left out takes its space', '<a\n  title="${none}"id="a"\n>', '<a id="a"\n>'],
      ['a part of a value prints as text does', '<a title="a${none}${off}">', '<a title="a">'],
      [
        'true is a word',
        '<a data-on="${on}" CHECKED="${on}" hidden="${\'until-found\'}">',
        '<a data-on="true" CHECKED hidden="until-found">',
      ],
      ['a name from a value', '<input ${on && "checked"}><h${2} t:if="on">a</h${2}>', '<input checked><h2>a</h2>'],
      ['an element from a value', '<${on ? "a" : "b"} t:if="on" title="${none}">c</${on ? "a" : "b"}>', '<a>c</a>'],
      [
        'classes have one space between them',
        '<p class="\n  a\n  ${[off, ["b", { c: 1 }], new Set(["d"])]} ${on} ">',
        '<p class="a b c d">',
      ],
      ['a value within a class', '<p class="p-${0} ${0} [&>p]:m-${name}">', '<p class="p-0 [&>p]:m-A&amp;B">'],
      ['a class with no value in it stays as it is', '<p class=" a  b" t:if="on"></p>', '<p class=" a  b"></p>'],
      [
        'a style object',
        "<p style=\"${{ fontSize: '2em', '--myColor': 'red', top: 0, left: none, right: off, WebkitFlex: 1 }}\">",
        '<p style="font-size:2em;--myColor:red;top:0;-webkit-flex:1">',
      ],
      [
        'a style with nothing in it',
        '<p style="${{}}"><p style="${off}"><p style="top:0;${{ left: 0 }}">',
        '<p><p><p style="top:0;left:0">',
      ],
      [
        'a value cannot add a declaration',
        '<p style="${{ color: \'red;top:0\' }}">',
        '<p style="color:blocked">',
        blocked,
      ],
    ],
    { model },
  );

  mistakes([['<p style="§${{ "a:b;c": 1 }}">', 'the name of a property']]);
});

describe('.tile: t:attrs', () => {
  pages(
    [
      [
        'replaces in place, and adds at the end',
        '<a id="a" t:attrs="{ title: name, ID: 1, lang: none }" lang="en" rel="b"></a>',
        '<a ID="1" rel="b" title="A&amp;B"></a>',
      ],
      [
        'joins class',
        '<a class="a ${{ b: on }}" t:attrs="{ class: [name] }"></a><a t:attrs="{ class: off, id: 1 }"></a>',
        '<a class="a b A&amp;B"></a><a id="1"></a>',
      ],
      ['takes nothing', '<a t:attrs="absent"></a><a t:attrs="off && {}"></a><br t:attrs="{}"/>', '<a></a><a></a><br/>'],
      [
        'follows the rules of each attribute',
        "<a t:attrs=\"{ style: { top: 0 }, disabled: 0, 'aria-x': off, 'hx-vals': { a: 1 } }\"></a>",
        '<a style="top:0" aria-x="false" hx-vals="{&#034;a&#034;:1}"></a>',
      ],
      [
        'checks a URL',
        '<a t:attrs="{ href: \'javascript:f()\' }"></a>',
        '<a href="about:invalid#blocked"></a>',
        blocked,
      ],
      [
        'leaves the content of a script a script',
        '<script t:attrs="{ defer: on }">f(${name})</script>',
        '<script defer>f("A\\u0026B")</script>',
      ],
    ],
    { model },
  );

  const scripts = ['onclick', 'ONLOAD', 'x-data', '@click', ':class', 'hx-on:click', 'srcdoc'];
  mistakes([
    ...scripts.map((name) => [
      '§<a t:attrs="data"></a>',
      `"${name}", which can run a script`,
      { model: { data: { [name]: 'f()' } } },
    ]),
    ['§<script t:attrs="{ src: \'/a.js\' }"></script>', 'can run a script'],
    ['§<a t:attrs="{ \'a b\': 1 }"></a>', 'the name of an attribute'],
    ['§<a t:attrs="\'id=1\'"></a>', 'needs an object'],
  ]);
});
