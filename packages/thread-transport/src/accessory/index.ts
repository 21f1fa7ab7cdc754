export { ThreadError, type ThreadErrorCode } from '../error.js';
export { serveThread, type ThreadServer, type ThreadServerOptions } from './server.js';
