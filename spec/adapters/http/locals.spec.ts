import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { withLocals } from '../../../lib/adapters/http/locals.js';
import { app, failureOf, page } from '../../support/app.js';

describe('a model over locals', () => {
  const locals = { site: 'Shop', name: 'hidden' };
  class Order {
    #total = 7;
    name = 'own';
    get total() {
      return this.#total;
    }
    get unloaded() {
      throw new Error('not loaded');
    }
    getTax() {
      return this.#total * 2;
    }
  }

  it('reads as the instance does alone', () => {
    const model = withLocals(locals, Object.freeze(new Order()));
    expect(page('${site} ${name} ${total} ${tax} ${getTax()} ${requestScope.total}', model)).to.equal(
      'Shop own 7 14 14 7',
    );
  });

  it('does so in other template languages', async () => {
    const files = {
      '/a.ftl': '${site} ${name} ${total}',
      '/a.ejs': '<%= site %> <%= name %> <%= total %>',
      '/a.hbs': '{{site}} {{name}} {{total}}',
      '/a.njk': '{{ site }} {{ name }} {{ total }}',
      '/a.liquid': '{{ site }} {{ name }} {{ total }}',
      '/a.vm': '$site $name $total',
    };
    class Plain {
      #total = 7;
      name = 'own';
      get total() {
        return this.#total;
      }
    }
    for (const path of Object.keys(files))
      expect(await app(files).renderTemplate(path, withLocals(locals, new Plain())), path).to.equal('Shop own 7');
  });

  it('hides no local behind a method', () => {
    expect(page('${getTax}', withLocals({ getTax: 'local' }, new Order()))).to.equal('local');
  });

  it('keeps what is not enumerable', () => {
    expect(page('${site}: ${message}', withLocals(locals, new Error('gone')))).to.equal('Shop: gone');
  });

  it("gains nothing of another realm's Object", () => {
    expect(Object.keys(withLocals(locals, runInNewContext('({ a: 1 })')))).to.eql(['site', 'name', 'a']);
  });

  it('takes locals that are an instance or a Map', () => {
    class State {
      #site = 'Shop';
      get site() {
        return this.#site;
      }
    }
    for (const state of [new State(), new Map([['site', 'Shop']])])
      expect(page('${site} ${a}', withLocals(state, { a: 1 }))).to.equal('Shop 1');
  });

  it('is refused if it is a promise', async () => {
    expect((await failureOf(() => page('', withLocals(locals, Promise.resolve({}))))).code).to.equal('INVALID_OPTION');
  });
});
