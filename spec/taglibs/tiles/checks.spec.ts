import { isSilentAbout, warnsOf } from '../../support/warnings.js';

describe('the checks of the Tiles tags', () => {
  // prettier-ignore
  warnsOf([
    ['SLOT_UNKNOWN', '"scripts"?', '<tiles:slot name="scripts"/><tiles:asset slot="script" script="/a.js"/>'],
    ['SLOT_UNKNOWN', '<tiles:slot name="head"/>', '', { home: { assets: [{ script: '/a.js' }] } }],
  ]);

  // prettier-ignore
  isSilentAbout([
    ['<tiles:slot/><tiles:asset script="/a.js"/><tiles:asset slot="${s}" script="/a.js"/>'],
    ['<tiles:slot name="${s}"/><tiles:asset slot="a" script="/a.js"/>'],
    ['<@tiles.slot name="a"/>', { template: '/own.ftl', home: { assets: [{ slot: 'a', script: '/a.js' }] } }],
  ]);
});
