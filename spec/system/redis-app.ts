import KeyvRedis from '@keyv/redis';
import Keyv from 'keyv';
import { app } from '../support/app.js';

const [name, port] = process.argv.slice(2);
const store = new Keyv(new KeyvRedis(`redis://127.0.0.1:${port}`));
const tiles = app(
  {
    '/page.html': '<tiles:slot/><tiles:insertDefinition name="tile"/>',
    '/tile.html': '<tiles:asset script="/${name}.js"/>by ${name}',
  },
  { tile: { template: '/tile.html', cache: '1m' } },
  { cache: { store, timeout: 2000 }, onError() {} },
);

process.on('message', async (message) => {
  const work = message === 'render' ? tiles.renderTemplate('/page.html', { name }) : tiles.invalidate('tile');
  process.send((await work.catch(({ code, message }) => `${code}: ${message}`)) ?? 'done');
});
await store.get('none');
process.send('ready');
