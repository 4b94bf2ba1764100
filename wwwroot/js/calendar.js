// Tells the server when this browser's clocks change, so that the server needs no time-zone data.
(() => {
  const minute = 60 * 1000;
  const week = 7 * 24 * 60 * minute;
  const reach = 20 * 53 * week;
  const offsetAt = (time) => -new Date(time).getTimezoneOffset();

  function changeBetween(before, after) {
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (offsetAt(middle) === offsetAt(before)) before = middle;
      else after = middle;
    }
    return after;
  }

  twofactor.utcOffsets = () => {
    const start = Date.now() - reach;
    const offsets = [{ from: start, minutes: offsetAt(start) }];
    for (let time = start; time < start + 2 * reach; time += week) {
      const minutes = offsetAt(time + week);
      if (minutes !== offsetAt(time)) offsets.push({ from: changeBetween(time, time + week), minutes });
    }
    return offsets;
  };
})();
