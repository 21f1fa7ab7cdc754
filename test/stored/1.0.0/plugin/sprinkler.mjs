// A plugin for hap-bridge: garden valves that close by themselves. config.yaml beside it runs it.
import { Accessory, Active, InUse, Valve, ValveType } from '@hapstack/accessory-model';

/** @type {import('@hapstack/bridge/plugin').Plugin<{ zones?: Record<string, string> }>} */
export default function sprinkler({ bridge, options, logger, signal }) {
  if (!options.zones) throw new Error('options.zones must give a name for each zone');
  for (const [id, name] of Object.entries(options.zones)) {
    // A real plugin switches its relay here.
    const setRelay = (open) => logger.info(`${name} is ${open ? 'open' : 'closed'}`);
    bridge.addAccessory(zone(id, name, setRelay, signal));
  }
}

function zone(id, name, setRelay, signal) {
  const accessory = new Accessory({ id, name });
  const valve = accessory.addService(Valve, {
    ValveType: ValveType.values.Irrigation,
    SetDuration: 600,
    RemainingDuration: 0,
  });
  const { SetDuration, RemainingDuration } = valve.characteristics;
  let timer;
  let closesAt = 0;

  function water(seconds) {
    clearTimeout(timer);
    closesAt = Date.now() + seconds * 1000;
    setRelay(seconds > 0);
    valve.update({
      Active: seconds > 0 ? Active.values.Active : Active.values.Inactive,
      InUse: seconds > 0 ? InUse.values.InUse : InUse.values.NotInUse,
      RemainingDuration: seconds,
    });
    if (seconds > 0) timer = setTimeout(() => water(0), seconds * 1000);
  }

  SetDuration.stored();
  RemainingDuration.onGet(() => Math.max(0, (closesAt - Date.now()) / 1000));
  valve.characteristics.Active.onSet((active) => water(active ? SetDuration.value : 0));
  // A run that crashed may have left the water on.
  accessory.onStart(() => water(0));
  signal.addEventListener('abort', () => water(0));
  return accessory;
}
