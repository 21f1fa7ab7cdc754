// The peer: dimmable lights served by HAP-NodeJS, 149 to a bridge, with nothing else loaded.
const hap = require('@homebridge/hap-nodejs');

const [folder, port, pincode, lights] = process.argv.slice(2);
if (process.env.HAPSTACK_MDNS === 'off')
  require('hapstack-test-tools/silence-hap-nodejs.cjs')(require);
hap.HAPStorage.setCustomStoragePath(folder);

for (let first = 0, number = 10; first < lights; first += 149, number++) {
  const bridge = new hap.Bridge(`Peer ${number}`, hap.uuid.generate(`bridge-${number}`));
  for (let index = first; index < Math.min(first + 149, lights); index++) {
    const light = new hap.Accessory(`Light ${index}`, hap.uuid.generate(`light-${index}`));
    light
      .addService(hap.Service.Lightbulb, `Light ${index}`)
      .setCharacteristic(hap.Characteristic.Brightness, 40);
    bridge.addBridgedAccessory(light);
  }
  bridge.on('listening', () => console.error('A bridge is listening'));
  bridge.publish({
    username: `0E:11:22:33:44:${number}`,
    pincode,
    port: first === 0 ? Number(port) : 0,
    category: hap.Categories.BRIDGE,
  });
}
