export { spring } from './library.js'; // MOVED
