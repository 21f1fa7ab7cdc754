// Loads one plugin, and writes what it registers to offers.json in the working folder.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { openHomebridge, watchOffers } from './internals.js';

const [homebridgeFolder = '', customPluginPath] = process.argv.slice(2);
const result = resolve('offers.json');
const { load } = openHomebridge(homebridgeFolder);
(await load('user')).User.setStoragePath(process.cwd());
const api = new (await load('api')).HomebridgeAPI();
const offers = watchOffers(api);
const { PluginManager } = await load('pluginManager');
await new PluginManager(api, {
  customPluginPath,
  strictPluginResolution: true,
}).initializeInstalledPlugins();
writeFileSync(result, JSON.stringify([...offers]));
process.exit();
