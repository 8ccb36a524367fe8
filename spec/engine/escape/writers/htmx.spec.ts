import { becomes, blocks, passes } from './support.js';

const names = (list) => list.trim().split(/\s+/);

describe('htmx', () => {
  it('has URLs, which data cannot make scripts', () => {
    for (const name of names(
      'hx-get hx-query hx-action data-hx-post hx-push-url:inherited hx-sse:connect ws-connect',
    )) {
      blocks(`<b ${name}="§">`, 'js:run()');
      blocks(`<b ${name}="§">`, 'javascript:void(0)');
      becomes(`<b ${name}="/a?q=§">`, 'a&b', 'a%26b');
    }
    passes('<b hx-ws:connect="§">', 'wss://a/b');
    blocks('<b hx-get="j§">', 's:run()', 's%3Arun()');
  });

  it("reads a script after the author's prefix", () => {
    for (const name of names('hx-get hx-action hx-confirm hx-vals hx-request')) {
      for (const prefix of ['js', 'javascript']) becomes(`<b ${name}="${prefix}:f('§')">`, "%'", '%\\u0027');
    }
  });

  it('asks a question that data cannot make a script', () => {
    passes('<b hx-confirm="§">', `Note: it's "js:"`);
    passes('<b hx-confirm="Delete §?">', 'js:a');
    blocks('<b hx-confirm="§">', 'js:run()', '\u2060js:run()');
    blocks('<b hx-confirm:inherited="java§">', 'script:run()', '\u2060script:run()');
    blocks('<b hx-confirm="§: run()">', 'js', '\u2060js');
  });

  it('takes events from data, but no filter', () => {
    passes('<b hx-trigger="§">', 'keyup changed delay:1s, search from:(form input)');
    passes('<b hx-trigger="click[a[0]], every §s">', '2');
    blocks('<b hx-trigger="§">', 'load[run()]', 'blocked');
    becomes(`<b hx-trigger="keyup[a[0] == '§']">`, "'],[", '\\u0027\\u005d\\u002c\\u005b');
    becomes('<b hx-trigger="every 1s [a == §]">', ']', '"\\u005d"');
  });

  it('takes whole settings as text, if their values are single words', () => {
    for (const name of names('hx-request hx-config:inherited')) {
      for (const text of ['{"timeout":100}', '{ "a": true, "b": "no-cors" }', '"timeout": 100', 'timeout:5s a:b', '{}'])
        passes(`<b ${name}="§">`, text);
      for (const text of ['js:a', 'action:js:a', 'a:run()']) becomes(`<b ${name}="§">`, text, `"${text}"`);
      passes(`<b ${name}="§">`, '');
      becomes(`<b ${name}="§">`, { a: 'b c' }, '{"a":"b c"}');
    }
    becomes('<b hx-vals="§">', 'a:1', '"a:1"');
    becomes('<b hx-config="a:§">', '1 b:2', '"1 b:2"');
  });

  it('takes no more options from data than the author gave', () => {
    becomes('<b hx-config="a:§, b:1">', 'x" c:1', '"x\\u0022 c:1"');
    becomes(`<b hx-config="a:'§'">`, "' c:1", '\\u0027 c:1');
    passes('<b hx-status:422="target:#row-§ swap:none">', 'a-1');
    blocks('<b hx-status:422="target:#row-§">', '1 text:a', 'blocked');
    passes('<b hx-boost="§">', 'true');
    blocks('<b hx-boost:inherited="§">', 'confirm:js:run()', 'blocked');
    becomes(`<meta name="htmx-config" content='{"a": "§"}'>`, '"', '\\u0022');
    blocks('<b hx-config="timeout:§s">', '1 action:a', 'blocked');
  });
});
