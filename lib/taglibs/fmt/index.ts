export { format } from './library.js'; // MOVED
