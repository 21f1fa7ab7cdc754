// A sensor whose getter takes five seconds, and a value whose write response says when it arrived.
import { setTimeout as pause } from 'node:timers/promises';

const ARRIVAL = '7D3A41C0-52E6-4B18-9F07-1C6E8B20A301';

export default (api) => {
  const { Service, Characteristic } = api.hap;
  api.registerAccessory(
    'Timing',
    class {
      getServices() {
        const sensor = new Service.TemperatureSensor('Slow');
        sensor.getCharacteristic(Characteristic.CurrentTemperature).onGet(() => pause(5000, 21));
        sensor
          .addCharacteristic(
            new Characteristic('Arrival', ARRIVAL, { format: 'string', perms: ['pw', 'wr'] }),
          )
          .onSet(() => String(process.hrtime.bigint()));
        return [sensor];
      }
    },
  );
};
