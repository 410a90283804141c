const MAX_REMEMBERED = 10_000;

/** Sets a key as the newest, and forgets the older half of a map that has grown past `max`. */
export function remember<V>(map: Map<string, V>, key: string, value: V, max: number = MAX_REMEMBERED): void {
  map.delete(key);
  map.set(key, value);
  if (map.size <= max) return;
  for (const oldest of map.keys()) {
    if (map.size <= max / 2) break;
    map.delete(oldest);
  }
}
