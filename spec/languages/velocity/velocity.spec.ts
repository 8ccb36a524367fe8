import { expect } from 'chai';
import { createContainer } from '../../../lib/index.js';
import { failureOf } from '../../support/app.js';
import { readSuites } from '../../support/suites.js';
import { RECORDED } from './velocity-cases.js';

const suite = readSuites().find(({ name }) => name === 'velocity');

function frozen(value) {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

function render(source, model = {}, options = {}) {
  const files = { '/page.vm': source, '/library.vm': '#macro(hi $who)Hi $who#end' };
  const { loader } = suite.options;
  const own = { list: loader.list, read: (path) => files[path] ?? loader.read(path) };
  const tiles = createContainer({ ...suite.options, loader: own, ...options });
  return tiles.renderTemplateSync('/page.vm', frozen({ ...suite.cases[0].model, v: '<', ...model }));
}

describe('Velocity', () => {
  for (const [source, expected] of RECORDED) {
    it(`renders ${JSON.stringify(source)} as Apache Velocity does`, () => {
      for (const compat of [true, false]) expect(render(source, {}, { compat })).to.equal(expected);
    });
  }

  for (const [source, expected] of [
    ['#set($a = "<i>$v</i>")#set($b = "$a$a")$b', '<i>&lt;</i><i>&lt;</i>'],
    ['#set($a = "<i>" + $v)$a $a.length()', '<i>&lt; 4'],
    ['#macro(m $a)<i>$a$!bodyContent</i>#end#@m("$v")$v#end', '<i>&lt;&lt;</i>'],
    ['#define($a)<i>$v</i>#end$a', '<i>&lt;</i>'],
    ['#set($a = [$v])$a #noescape()$v#end', '[&lt;] <'],
    ['#tiles_insertAttribute({"name" : "x", "defaultValue" : "$v"})#end', '&lt;'],
  ])
    it(`escapes data once in ${source}`, () => expect(render(source)).to.equal(expected));

  it('reaches no constructor and no global', () => {
    for (const path of ['s.constructor', 'list.constructor.constructor("return 1")', 'user.__proto__', 'user[$key]'])
      expect(render(`[$!${path}]`, { key: 'constructor' }), path).to.equal('[]');
    for (const path of ['user.get("constructor")', 'user.getConstructor()', 'constructor', 'process', 'user.eval("a")'])
      expect(render(`[$!${path}]`), path).to.equal('[]');
    render('#set($user.__proto__.polluted = 1)#set($m = {})$m.put("__proto__", {"polluted":1})');
    expect({}).not.to.have.property('polluted');
  });

  it('never evaluates data, nor lets it choose a renderer', async () => {
    expect(render('#set($a = "$v")$a', { v: '$s' })).to.equal('$s');
    expect(render('#tiles_insertAttribute({"value":"$v"})#end', { v: '/a.vm' })).to.equal('/a.vm');
    for (const source of ['#evaluate($v)', '#evaluate("a$v")'])
      expect((await failureOf(() => render(source))).code).to.equal('UNSUPPORTED');
  });

  it('loads libraries of macros', () => {
    const engines = { velocity: { options: { libraries: ['/library.vm'] } } };
    expect(render('#hi($v)', {}, { engines })).to.equal('Hi &lt;');
  });

  for (const [source, code, words] of [
    ['a\n#if($yes)b', 'TEMPLATE_SYNTAX', '#if has no #end (/page.vm:2:1)'],
    ['a#end b', 'TEMPLATE_SYNTAX', 'an #end closes nothing'],
    ['\n#tiles_insertAtribute({})', 'TAG_UNKNOWN', '(/page.vm:2:1). Did you mean "#tiles_insertAttribute"'],
    ['#tiles_putAttribute({"name":"a"})#end', 'TAG_INVALID', 'must be inside an insert'],
    ['#tiles_addAttribute({"value":"a"})#end', 'TAG_INVALID', 'must be inside #tiles_putListAttribute'],
    ['#tiles_insertAttribute("a")#end', 'TAG_INVALID', 'takes a map'],
    ['#set($day.year = 1)', 'UNSUPPORTED', 'only reads the model'],
    ['$list.pop()', 'EXPRESSION_FAILED', 'is refused'],
    ['#foreach($i in [1..2000000000])#end', 'LIMIT_EXCEEDED', 'A range'],
  ]) {
    it(`refuses ${source.trim()}`, async () => {
      const error = await failureOf(() => render(source, { day: new Date() }));
      expect(error.code).to.equal(code);
      expect(error.message).to.include(words);
    });
  }
});
