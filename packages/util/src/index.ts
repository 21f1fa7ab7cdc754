export { Backoff, type BackoffOptions, backoffDelay, keepRunning } from './backoff.js';
export { count } from './count.js';
export { abortable, endsWithin, onAbort, pause, withDeadline } from './deadline.js';
export { asError, codeOf, messageOf } from './errors.js';
export { nearest, typingDistance } from './nearest.js';
export { plainLine, printable, quote } from './printable.js';
export { MASK, maskSecrets, secretsInUrl } from './secrets.js';
export { SerialQueue } from './serial-queue.js';
export { type Supervised, startProcess } from './supervisor.js';
