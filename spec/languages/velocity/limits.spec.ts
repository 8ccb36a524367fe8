import { expect } from 'chai';
import { app, failureOf } from '../../support/app.js';

describe('the size of a Velocity template', () => {
  const render = (source: string, options = {}): Promise<string> =>
    app({ '/page.vm': source }, undefined, options).renderTemplate('/page.vm', { a: 1 });

  it('is limited by its references and directives', async () => {
    const options = { limits: { nodeCount: 3 } };
    expect(await render('#if($a)x#end', options)).to.equal('x');
    const error = await failureOf(() => render('#if($a)$a#end', options));
    expect(error).to.include({ code: 'LIMIT_EXCEEDED', file: '/page.vm' });
  });

  it('is checked before the parser, which would take hours', async () => {
    expect((await failureOf(() => render('<b>$a</b>'.repeat(500_000)))).message).to.include('nodeCount');
  });
});
