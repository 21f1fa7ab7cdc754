// hap-controller's Bluetooth client, on the noble that it brings. It takes calls over IPC.
import { BLEDiscovery, GattClient } from 'hap-controller';

const discovery = new BLEDiscovery();
const service = await new Promise((resolve) => {
  discovery.once('serviceUp', resolve);
  discovery.start();
});
discovery.stop();

const client = new GattClient(service.DeviceID, service.peripheral);
client.on('event', (event) => process.send({ event }));
process.on('message', async ({ method, parameters }) => {
  try {
    process.send({ result: await client[method](...parameters) });
  } catch (error) {
    process.send({ error: String(error) });
  }
});

const { name, DeviceID, ACID, GSN, CN, CV, availableToPair } = service;
process.send({ result: { name, DeviceID, ACID, GSN, CN, CV, availableToPair } });
