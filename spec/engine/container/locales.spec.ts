import { expect } from 'chai';
import { app } from '../../support/app.js';

describe('the locales of a container', () => {
  it('include those that only a message bundle has', () => {
    const files = { '/messages_de.properties': '', '/messages_pt_BR.json': '{}', '/data_it.json': '{}' };
    expect(app({ ...files, '/tiles_fr.json': '{"definitions": {}}' }, {}).locales).to.eql(['de', 'fr', 'pt-BR']);
  });
});
