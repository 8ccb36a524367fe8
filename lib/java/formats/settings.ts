export { chooseLocale } from '../tags/settings.js'; // MOVED
export { setLocale } from '../../taglibs/fmt/setting-tags.js'; // MOVED
