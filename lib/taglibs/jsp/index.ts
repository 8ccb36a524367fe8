export { jsp } from './library.js'; // MOVED
