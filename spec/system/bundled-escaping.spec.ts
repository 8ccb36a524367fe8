import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { tilework } from '../support/cli.js';
import { scratchFolder, writeFiles } from '../support/disk.js';

describe('escaping in a bundle', function () {
  this.timeout(120_000);

  it("has the config file's urlSchemes or those that it is given, and reports a blocked value's place", async () => {
    const folder = writeFiles(scratchFolder(), {
      'tilework.config.mjs': "export default { root: 'views', urlSchemes: ['one'] };",
      'views/page.html':
        '<c:set var="n" value="href"/><a ${n}="${a}"><c:set var="body">\n<a href="${b}"></c:set>${body}',
    });
    await tilework(folder, ['bundle', '--out', 'pages.mjs']);
    const { createContainer } = await import(pathToFileURL(path.join(folder, 'pages.mjs')).href);
    const reports = [];
    const onError = ({ code, file, line, column }) => reports.push(`${code} ${file}:${line}:${column}`);
    const render = (options) =>
      createContainer({ onError, ...options }).renderTemplate('/page.html', { a: 'one:a', b: 'two:b' });

    expect(await render({})).to.equal('<a href="one:a"><a href="about:invalid#blocked">');
    expect(await render({ urlSchemes: ['two'] })).to.equal('<a href="about:invalid#blocked"><a href="two:b">');
    expect(reports).to.eql(['VALUE_BLOCKED /page.html:2:10', 'VALUE_BLOCKED /page.html:1:39']);
    expect(() => createContainer({ urlSchemes: ['javascript'] })).to.throw('urlSchemes');
  });
});
