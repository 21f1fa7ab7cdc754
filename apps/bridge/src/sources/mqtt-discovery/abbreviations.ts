// Small devices shorten the keys of an announcement, mostly word by word.

function table(pairs: string): Map<string, string> {
  return new Map(pairs.split(/\s+/).map((pair) => pair.split('=') as [string, string]));
}

const WORDS = table(`act=action avail=available avty=availability bri=brightness cla=class
  clr=color cls=close clsd=closed cmd=command cod=code curr=current dev=device hi=high hum=humidity
  jam=jammed lo=low mirs=mireds nite=night osc=oscillation pct=percentage pl=payload pos=position
  pow=power prs=press rng=range rst=reset scl=scale spd=speed stat=state t=topic tpl=template
  unlk=unlock val=value`);

const KEYS = table(`atype=automation_type b_tpl=blue_template clr_temp_k=color_temp_kelvin
  cmps=components cns=connections cod_form=code_format en=enabled_by_default ent_cat=entity_category
  evt_typ=event_types exp_aft=expire_after g_tpl=green_template hw=hw_version ids=identifiers
  hum_cmd_t=target_humidity_command_topic hum_cmd_tpl=target_humidity_command_template
  hum_stat_t=target_humidity_state_topic hum_state_tpl=target_humidity_state_template
  max_k=max_kelvin mdl=model mf=manufacturer migr_discvry=migrate_discovery min_k=min_kelvin
  o=origin off_dly=off_delay opt=optimistic p=platform pos=reports_position r_tpl=red_template
  ret=retain sn=serial_number stype=subtype sup_clrm=supported_color_modes
  sup_feat=supported_features sw=sw_version tilt_opt=tilt_optimistic uniq_id=unique_id
  unit_of_meas=unit_of_measurement`);

/** `temp` is short for temperature, but not in `color_temp`, `min_temp`, `max_temp` and `temp_step`. */
const TEMPERATURE = /(?<=^|^current_)temp_(?!step)/;

/** All announcements use the same few keys, which are remembered beside the irregular ones. */
const MOST_KEYS = 1000;
const LONGEST_KEY = 64;

function expand(key: string): string {
  const known = KEYS.get(key);
  if (known !== undefined) return known;
  const words = key.split('_').map((word) => WORDS.get(word) ?? word);
  const expanded = words.join('_').replace(TEMPERATURE, 'temperature_');
  if (KEYS.size < MOST_KEYS && key.length <= LONGEST_KEY) KEYS.set(key, expanded);
  return expanded;
}

export function expandKeys(keys: Readonly<Record<string, unknown>>): Map<string, unknown> {
  return new Map(Object.entries(keys).map(([key, value]) => [expand(key), value]));
}
