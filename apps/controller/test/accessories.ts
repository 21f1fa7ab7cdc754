/**
 * As much of a remote accessory as naming needs. A service is its type's name, its own name and
 * its characteristics' names. Services get the iids 10, 20…, and their characteristics 11, 12…
 */
export function accessory(aid, name, ...given) {
  const services = [['AccessoryInformation', undefined, 'Name'], ...given].map(
    ([typeName, ownName, ...names], index) => {
      const iid = index * 10 || 1;
      const service = { iid, type: index ? '43' : '3E', typeName, name: ownName, all: [] };
      const description = { format: 'bool', perms: index ? ['pr', 'pw'] : ['pr'] };
      service.all = names.map((characteristic, at) => {
        return { aid, iid: iid + at + 1, type: '25', name: characteristic, description, service };
      });
      return service;
    },
  );
  return { aid, name, services };
}
