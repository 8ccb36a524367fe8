export { BASENAMES } from './message.js'; // MOVED
