import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { eventually } from '../tools/bridge.js';
import {
  expectLikeJinja2,
  foundBy,
  peers,
  startBroker,
  startPeer,
} from '../tools/discovery/peers.js';
import { startHome } from '../tools/home-app.js';

describe.skipIf(!existsSync(join(peers, 'rtl-433')))('discovery', () => {
  it("serves what rtl_433's script announces, also after all has restarted", async () => {
    const { broker, client, heard, config } = await startBroker();
    await client.subscribeAsync('homeassistant/#');
    const { home, bridge, app } = await startHome(config);
    const script = join(peers, 'rtl-433/usr/share/doc/rtl-433/examples/rtl_433_mqtt_hass.py');
    startPeer(['/usr/bin/python3', script, '--port', String(broker.port)]);
    const reading = { battery_ok: 0, temperature_F: 70.7, humidity: 61, rssi: -9 };
    const transmit = async (sender) => {
      const event = JSON.stringify({ model: 'Acurite-Tower', id: 42, ...reading });
      await sender.publishAsync('rtl_433/attic/events', event);
      for (const [key, value] of Object.entries(reading))
        await sender.publishAsync(`rtl_433/attic/devices/Acurite-Tower/42/${key}`, `${value}`);
    };
    await eventually(async () => {
      await transmit(client);
      expect(await app.read('Acurite-Tower-42.CurrentTemperature')).toBe(21.5);
    });
    await app.shows('Acurite-Tower-42.CurrentRelativeHumidity', 61);
    await app.shows('Acurite-Tower-42.StatusLowBattery', 1);
    expectLikeJinja2(heard);

    // The script retains nothing, and announces again only after ten minutes.
    await bridge.stop();
    await broker.restart();
    await home.start({ env: { HAPSTACK_MDNS: 'off' } });
    expect(await foundBy(home)).toMatchObject([
      { key: 'mqtt-Acurite-Tower-42', state: 'included' },
    ]);
  });
});
