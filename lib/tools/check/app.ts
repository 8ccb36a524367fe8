export { attributesIn, ownDefinitions, withApp, type App } from '../graph/app.js'; // MOVED
export { errorOf as faultOf, resultOrError as attempt } from '../graph/app.js'; // MOVED
