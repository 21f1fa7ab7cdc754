// Which sources a config needs. The code of each is loaded only when it is opened.
import type { AccessoryConfig, CharacteristicConfig, Config } from '../config/index.js';
import type { Source, SourceContext } from './source.js';

export interface SourcePlan {
  /** Unique and stable: the accessories that a source publishes are remembered under it. */
  readonly name: string;
  /** Plain data. When a reload changes it, the source is opened anew. */
  readonly settings: unknown;
  /** Whether it attaches to this accessory. One that says so of none is not opened. */
  readonly serves?: (accessory: AccessoryConfig) => boolean;
  open(context: SourceContext): Promise<Source>;
}

type Open<Settings> = (context: SourceContext, settings: Settings) => Source | Promise<Source>;

/** No plan where the settings are absent. */
function plan<Settings>(
  name: string,
  settings: Settings | undefined,
  load: () => Promise<{ open: Open<NoInfer<Settings>> }>,
  serves?: SourcePlan['serves'],
): SourcePlan[] {
  if (settings === undefined) return [];
  return [
    { name, settings, serves, open: async (context) => (await load()).open(context, settings) },
  ];
}

function having(test: (characteristic: CharacteristicConfig) => unknown) {
  return ({ services, television }: AccessoryConfig): boolean =>
    [...services, television?.service, television?.speaker].some((service) =>
      service?.characteristics.some(test),
    );
}

const usesMqtt = (accessory: AccessoryConfig): boolean =>
  Boolean(accessory.availability?.mqtt) || having(({ mqtt }) => mqtt)(accessory);
const usesHttp = having(({ http }) => http?.get ?? http?.set);
const usesWebhook = having(({ http }) => http?.webhook);
const usesCommand = having(({ command }) => command);
const usesPixels = ({ services }: AccessoryConfig): boolean =>
  services.some(({ pixels }) => pixels);
const usesCamera = ({ camera }: AccessoryConfig): boolean => Boolean(camera);

export function planSources(config: Config): SourcePlan[] {
  const { mqtt, zigbee2mqtt, webhooks, homekit, plugins, accessories } = config;
  const zigbee = mqtt && zigbee2mqtt && { mqtt, zigbee2mqtt };
  return [
    ...plan('mqtt', mqtt, () => import('./mqtt/index.js'), usesMqtt),
    ...plan('http', null, () => import('./http/index.js'), usesHttp),
    ...plan('webhooks', webhooks, () => import('./webhooks/index.js'), usesWebhook),
    ...plan('command', null, () => import('./command/index.js'), usesCommand),
    ...plan('pixels', null, () => import('./pixels/index.js'), usesPixels),
    ...plan('camera', null, () => import('./camera/index.js'), usesCamera),
    ...plan('zigbee2mqtt', zigbee, () => import('./zigbee2mqtt/index.js')),
    ...homekit.flatMap((device) =>
      plan(`homekit:${device.alias}`, device, () => import('./homekit/index.js')),
    ),
    ...plugins.flatMap((plugin) =>
      plan(`plugin:${plugin.id}`, plugin, () => import('./plugin/index.js')),
    ),
  ].filter(({ serves }) => !serves || accessories.some(serves));
}
