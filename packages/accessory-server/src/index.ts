export { ServerError, type ServerErrorCode } from './error.js';
export type { ConnectionInfo, PairedController, ServerEvents } from './events.js';
export type { ServeOptions } from './options.js';
export { serve } from './serve.js';
export type { AccessoryServer, SlowHandler } from './server.js';
