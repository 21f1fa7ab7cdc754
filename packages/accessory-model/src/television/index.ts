export {
  addTelevision,
  type InputOptions,
  type InputService,
  type TelevisionOptions,
  type TelevisionSet,
} from './television.js';
