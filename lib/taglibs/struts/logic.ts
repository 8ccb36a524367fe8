export { logic } from './library.js'; // MOVED
