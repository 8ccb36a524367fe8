export { security } from './library.js'; // MOVED
