// Random JavaScript. In a rule, each `_` is another expression, each `§` the same variable, and «…» is TypeScript's.

import fc from 'fast-check';
import { grammar } from '../../support/any-input.js';

const spaced = (text) => text.trim().split(/\s+/);

/** Names that the generated code has, that are like those, or that strict mode reserves. */
const AWKWARD_NAMES = spaced('r s c k o k0 k1 t0 v1 l1_0 at end a$ s$ value$1 é package static interface yield');

/** A new one for each evaluation. `calls` gets the arguments of `log`, which shows the order of evaluation. */
export function modelFor(calls) {
  return {
    ...Object.fromEntries(AWKWARD_NAMES.map((name, index) => [name, index % 2 ? `${name}'s` : index])),
    n: 3,
    zero: 0,
    no: false,
    empty: '',
    nil: null,
    unset: undefined,
    big: 10n,
    list: [3, 'b', null],
    pairs: new Map([['a', 1]]),
    user: {
      name: 'Ann',
      address: { city: 'Oslo' },
      greet(word) {
        return [this?.name, word];
      },
    },
    Box: class {
      constructor(content) {
        this.content = content;
      }
    },
    log: (value) => (calls.push(value), value),
    tag: (strings, ...values) => [strings.raw, values],
  };
}

const LEAVES = [
  ...spaced('§ § § § § § n n zero no empty nil unset absent big list list pairs user user'),
  ...AWKWARD_NAMES,
  ...spaced('0 1 2 .5 1e3 0x1f 0b11 1_000 2n true false null undefined NaN Infinity [] ({}) Math.PI'),
  ...["'a'", "'}'", "'{'", "'${'", "'${n}'", '"\'>"', "'\\''", "'<b>&amp;'", "'<!--'", "'\\u{1f600}\\n'", "'//'"],
  ...['`}`', '`\\${n}`', '`a\nb`', '/}/', '/[/}]\\//g', "/'`/u.source", '({ § })', '({ n, nil, absent })'],
];

const OPERATORS = spaced('+ - * / % ** == != === !== < <= > >= << >> >>> & | ^ && || ?? in instanceof');

const OPERATIONS = [
  ...OPERATORS.flatMap((operator) => [`_ ${operator} _`, `(_ ${operator} _)`]),
  ...['!_', '- _', '+ _', '~_', 'typeof _', 'void _', '_ ? _ : _', '(_ ? (_) : _)', '(_, _)', '(_)'],
  ...['_ /* } " */', '/* ` */ _', '(_ // }\n)', '_\n+ _', '`a${_}b${_}`', '`${`${_}`}`', 'tag`\\n${_}`'],
];

const ACCESSES = [
  ...['(_).length', '(_)?.name', '(_)?.address«!».city', '(_)?.[_]', 'list[_]', 'user«!».name', '§?.length', '(_)?.()'],
  ...['log(_)', 'log«<unknown>»(_)', 'log?.«<any>»(_)', 'absent?.(_)', 'nil?.a.b(_)', 'user.greet(_)', 'log«!»(_)'],
  ...['(user.greet)(_)', '(user?.greet)(_)', '(0, user.greet)(_)', "user['greet']?.(_)", 'new Box«<any>»(_)'],
  ...['String(_)', 'Math.max(_, ...[_])', 'JSON.stringify(_)', '[...new Set«<any>»([_, _])]', "/[}']/.test(_)"],
  ...['[_, , _]', '[...list, _]', '[...(_)]', '({ a: _, [_]: _ })', '({ ...(_), § })', '({ §: _ }).§'],
];

const FUNCTIONS = [
  ...['(§ => _)(_)', '((§«: any») => _)(_)', '((§«?: number»)«: unknown» => (_))()', '((§ = _) => _)()'],
  ...['(«<T,>»(§«: T») => [_])(_)', '((...§«: any[]») => _)(_, _)', 'list.map((§, index«?») => _)'],
  ...['(({ name: §, ...rest }«: { name?: string }») => [_, rest])(user)', '(({ § = _ }) => _)({})'],
  ...['(([§, [b] = [_]]«: [any, any[]?]») => [_, b])([_])', '(({ [_]: § }«?: any») => _)(user)'],
  ...['(() => «<any>»({ a: _ }))()', '(function («this: void, »§) { return [_, arguments.length] })(_)'],
  ...[
    '({ get a()«: any» { return _ }, b«<T>»(§) { return [this.a, _] } }).b(_)',
    '[...(function* () { yield* [_] })()]',
  ],
  'new (class«<T>» extends Box«<T> implements A, B» { «private readonly» a«?: T» = _\n #b = _\n «public» c(§) { return [this.a, this.#b, _] } })().c(_)',
];

const STATEMENTS = [
  'const §«: any» = _\n return _',
  'const [§] = [_], b = _; return [b, _]',
  'log(_)\n n\n log(_)\n return _',
  'if (_) return _\n else return _',
  'let b«!: number»\n n\n return [b, _]',
  'for (const §«: any» of list) if (_) return _\n log(_)',
  'for (const § in user) var b = _\n log(b)',
  'for (let § = 0«!»; ; ) return _',
  'package: for (const b of list) { if (_) continue package\n log(b)\n break package\n }',
  'switch (_) { case n: log(_)\n default: return _ }',
  'try { throw n\n } catch (§) { return _ } finally { log(1) }',
  'try { return _\n } catch { return _ }',
  'do log(_)\n while (no) return _',
  '{ const § = _ } return _',
  'return inner(_)\n «function inner(a: 1): 1\n» function inner(§) { return _ }',
  '«type A = { a: 1 }\n interface B {}\n» return _',
  'return\n _',
].map((body) => `(() => { ${body} })()`);

const ASSERTIONS = [
  ...['(_« as any»)', '(_« satisfies unknown»)', '(_« as unknown as Array<{ a: `}` }>»)', '(_)«!»', '(«<any>»_)'],
  ...['n + _« as number» * _', '(() => { const b = _« as any»\n [n]\n return b })()', '(() => «<any>»{ §: _ })()'],
  '(() => { return «<T,>\n»(§) => _ })()(_)',
];

function expressions(rules, keepsTypes) {
  const texts = fc.oneof(...[1, 2, 3].map((depth) => grammar(LEAVES, rules, depth)));
  return (
    fc
      .tuple(texts, fc.constantFrom('x', 'n', ...AWKWARD_NAMES))
      .map(([text, name]) => text.replaceAll('§', () => name).replace(/«([^]*?)»/g, keepsTypes ? '$1' : ''))
      // A class is always in strict mode, so Node would have nothing to compare with.
      .filter((text) => !/\bclass\b/.test(text) || !/\b(?:package|static|interface|yield)\b/.test(text))
  );
}

const RULES = [...OPERATIONS, ...ACCESSES, ...FUNCTIONS, ...STATEMENTS];

export const JAVASCRIPT = expressions(RULES, false);
export const TYPESCRIPT = expressions([...RULES, ...ASSERTIONS, ...ASSERTIONS, ...FUNCTIONS], true);
