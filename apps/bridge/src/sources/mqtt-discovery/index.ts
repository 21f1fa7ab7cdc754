import { openAnnounced } from '../../finder/announced-source.js';
import type { Source, SourceContext } from '../../source.js';
import { type DiscoverySettings, discoveryFormat } from './format.js';

export function open(context: SourceContext, settings: DiscoverySettings): Promise<Source> {
  const format = discoveryFormat(settings);
  return openAnnounced(context, { name: 'mqttDiscovery', config: settings.config, format });
}
