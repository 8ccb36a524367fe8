export { functions } from './library.js'; // MOVED
export { trim } from '../../java/tags/cut.js'; // MOVED
