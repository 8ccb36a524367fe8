import { components, mistakes, pages } from './support.js';

const model = { items: [1, 2, 3], user: { name: 'Ann' }, on: true };

describe('.tile: directives', () => {
  pages(
    [
      ['a comment in a chain', '<b t:if="!on">1</b> <!-- c --> <b t:else>2</b> 3', '<b>2</b> 3'],
      ['a long chain', `<b t:if="false"></b>${'<b t:else-if="false"></b>'.repeat(3000)}<b t:else>z</b>`, '<b>z</b>'],
      [
        'else after a loop that showed none',
        '<b t:for="i of items" t:if="i > 5">${i}</b><i t:else-if="on">none</i>',
        '<i>none</i>',
      ],
      [
        'a loop as the else',
        '<b t:if="!on"></b><i t:else t:for="i of []"></i><u t:else t:for="i of items">${i}</u>',
        '<u>1</u><u>2</u><u>3</u>',
      ],
      [
        'an else in each round',
        '<p t:for="n of [1, 0]"><b t:for="i of Array(n).keys()">${i}</b><i t:else></i></p>',
        '<p><b>0</b></p><p><i></i></p>',
      ],
      [
        'any iterable',
        '<t:group t:for="[k, v = 0] of new Map([[1], [2, 3]])">${k}${v}</t:group><t:group t:for="c of \'a😀\'">(${c})</t:group>',
        '1023(a)(😀)',
      ],
      [
        'an item that is absent hides the model',
        '<t:group t:for="user of [null, undefined]">${typeof user}</t:group>',
        'objectundefined',
      ],
      ['a loop over a name of its own', '<t:group t:for="items of items">${items}</t:group>${items.length}', '1233'],
      ['a condition guards a constant', '<p t:let="name = absent.name" t:if="absent">${name}</p>', ''],
      [
        'a condition on a constant',
        '<p t:if="n > 2" t:let="n = items.length">${n}</p><i t:else>${typeof n}</i>',
        '<p>3</p>',
      ],
      [
        'a constant for each item',
        '<t:group t:for="i of items" t:let="n = i * 2, { name } = user" t:if="n > 4">${n}${name}</t:group>',
        '6Ann',
      ],
      [
        'a constant that gives the items',
        '<t:group t:let="odd = items.filter((i) => i % 2)" t:for="i of odd">${i}/${odd.length} </t:group>',
        '1/2 3/2 ',
      ],
      [
        'a constant from an outer one',
        '<p t:let="n = 1"><b t:let="n = n + 1" id="${n}"></b>${n}</p>',
        '<p><b id="2"></b>1</p>',
      ],
      [
        'an empty element gets its end tag',
        '<i t:if="on" class="a" /><br t:if="on"/><svg><path t:if="on"/></svg>',
        '<i class="a"></i><br/><svg><path/></svg>',
      ],
      ['plain elements need no end tag', '<ul t:if="on"><li>a<li><p>b</ul>', '<ul><li>a<li><p>b</ul>'],
      [
        'a group may open what another closes',
        '<p><t:group t:if="on"><a></t:group>b<t:group t:if="on"></a></t:group></p>',
        '<p><a>b</a></p>',
      ],
      [
        'a group in a script',
        '<script>f(<t:group t:for="i of items">${i},</t:group> "<x-a>")</script>',
        '<script>f(1,2,3, "<x-a>")</script>',
      ],
      [
        'raw keeps all but its directives',
        '<p t:if="on" a="${" t:raw><!-- c --><p t:if="a">\\${b}</p></p>${on}',
        '<p a="${"><!-- c --><p t:if="a">\\${b}</p></p>true',
      ],
      [
        "Outlook's comments are markup",
        '<!--[if mso]><td t:if="on" id="${user.name}"></td><![endif]--><!--[if !mso]><!--><b><!--<![endif]-->',
        '<!--[if mso]><td id="Ann"></td><![endif]--><!--[if !mso]><!--><b><!--<![endif]-->',
      ],
      [
        'Vue in the browser',
        '<div id="app"><p v-if="a" :b="c">{{ d }}</p></div>',
        '<div id="app"><p v-if="a" :b="c">{{ d }}</p></div>',
      ],
    ],
    { model },
  );

  mistakes(
    [
      ['<ul>\n  §<li t:for="i of items">a\n</ul>', ['<li> is not closed before </ul>', 'add </li>']],
      ['§<x-card><p>a</p>', ['<x-card> is not closed', '</x-card>']],
      ['<x-card/>§</x-card>', 'closes nothing'],
      ['§<p t:if="on>a</p>', 'never ends'],
      ['a §<!-- b', 'never closed'],
      ['§<script t:asset src="/a.js"/>', '</script>'],
      ['<p §t:fro="i of items"></p>', 'Did you mean "t:for"?'],
      ['<p §t:elseif="on"></p>', 'Did you mean "t:else-if"?'],
      ['<p §t:key="i"></p>', 'needs no key'],
      ['<p §t:if></p>', 'needs a value'],
      ['<p t:if="on" §t:if="on"></p>', 'twice'],
      ['<p t:if="on"></p><p §t:else="on"></p>', 't:else-if'],
      ['<p t:if="on"></p>a§<p t:else></p>', 'must follow'],
      ['<p t:if="§${on}"></p>', 'Write t:if="on".'],
      ['<p t:for="§${i of items}"></p>', 'Write t:for="i of items".'],
      ['<p t:for="i of $§{items}"></p>', 'leave out the "${"'],
      ['<p t:if=§{on}></p>', 'Write t:if="on".'],
      ['<p t:for="§i in items"></p>', 'item of items'],
      ['<p t:for="§(i, n) in items"></p>', 'items.entries()'],
      ['<p t:for="i of §user"></p>', 'Object.entries'],
      ['<p t:for="i of §3"></p>', 'Array(n).keys()'],
      ['<p t:if="on §and user"></p>', 'write && for "and"'],
      ['${empty §items}', '!items?.length'],
      ['${fn§:length(items)}', 'items.length'],
      ['${on && <b>a</b>}', 'cannot hold tags'],
      ['<p>${user.name</p>', 'Close the expression'],
      ['§<c:if test="${on}">a</c:if>', ["<c:if> is JSP's", 't:if']],
      ['§<t:if test="on">a</t:if>', 'on a <t:group>'],
      ['a §<%= user %>', '${value}'],
      ['<li §v-for="i in items">{{ i }}</li>', 't:for="item of items"'],
      ['<script src="/alpine.js"></script><p x-data @click="a" §v-if="b"></p>', 'Write t:if'],
      ['§<script setup>const { a } = props;</script>', '<script t:setup>'],
      ['<t:slot §item="${on}"/>', 'gives no values'],
      ['§<template t:if="on">a</template>', '<t:group>'],
      ['<x-card><template §#footer>a</template></x-card>', 't:slot="footer"'],
      ['<meta §content="<t:slot/>">', '<script t:setup>'],
      ['§<slot></slot>', '<t:slot/>'],
      ['<p §className="a">', 'Write class.'],
      ['<p §title={user.name}>', 'title="${…}"'],
      ['<p §{...user}>', 't:attrs="user"'],
      ['§<UserCard/>', '<x-user-card>'],
      ['<x-card><p>§<b t:slot="a"></b></p></x-card>', 'child of a component'],
      ['<x-card a="1" §a="2"/>', 'twice'],
      ['<t:group §class="a"></t:group>', 'takes only directives'],
      ['§<p t:cache="1m"></p>', 'a component or <t:slot>'],
      ['<x-card t:cache="§soon"/>', 'not a length of time'],
      ['<p t:if="on">§<script t:setup></script></p>', 'top of the file'],
    ],
    { model, files: components({ card: '' }) },
  );
});
