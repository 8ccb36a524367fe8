export { bean } from './library.js'; // MOVED
export { BASENAMES } from './message.js'; // MOVED
