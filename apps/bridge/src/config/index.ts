export type { AccessoryConfig, CharacteristicConfig, Config, ServiceConfig } from './config.js';
export { type LoadedConfig, type LoadOptions, loadConfig } from './load.js';
export { ConfigError, formatMistakes, type Mistake } from './mistake.js';
