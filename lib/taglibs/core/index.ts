export { core } from './library.js'; // MOVED
