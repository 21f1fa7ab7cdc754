export type { AccessoryConfig, CharacteristicConfig, Config, ServiceConfig } from './config.js';
export type { Edit } from './edit.js';
export {
  type CheckedText,
  checkText,
  dataOfText,
  editText,
  type LoadedConfig,
  type LoadOptions,
  loadConfig,
  reloadConfig,
} from './load.js';
export { ConfigError, EditError, formatMistakes, type Mistake } from './mistake.js';
