export { ThreadError, type ThreadErrorCode } from '../error.js';
export {
  connectThread,
  type ThreadConnection,
  type ThreadConnectOptions,
  type ThreadEndpoint,
} from './connection.js';
