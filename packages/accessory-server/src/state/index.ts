// For programs that inspect, reset, restore or import the state of a server that is not running.
export {
  type IdTable,
  type IidKeyParts,
  iidKey,
  newServerState,
  type ServerState,
} from './server-state.js';
export {
  checkServerDocument,
  forgetValues,
  readServerState,
  resetPairings,
  writeServerState,
} from './stopped-server.js';
