// Starts the circuit, and gets it back when a phone or a restart drops it.
(() => {
  const notice = document.getElementById('reconnecting');
  let opened = false;
  let reconnecting = false;
  let isLost = false;
  let pressed = null;
  const changed = new Set();

  // Phones stop timers in the background, so coming back to the tab ends the pause too.
  const pause = (milliseconds) => new Promise((resume) => {
    setTimeout(resume, milliseconds);
    document.addEventListener('visibilitychange', resume, { once: true });
  });

  async function reconnect() {
    if (reconnecting) return;
    reconnecting = true;

    // Leaving the page drops the circuit too, and that should not flash a notice.
    await pause(500);
    notice.showModal();
    for (let attempt = 1; ; attempt++) {
      try {
        // False means that the server no longer has this circuit. The page is then rebuilt from the database.
        if (!(await Blazor.reconnect())) return startAfresh();
        break;
      } catch {
        await pause(Math.min(attempt * 500, 10_000));
      }
    }

    notice.close();
    reconnecting = false;

    // The server may have missed these. Text fields are sent again with their form.
    for (const control of changed) control.dispatchEvent(new Event('change', { bubbles: true }));
    if (pressed?.isConnected) pressed.requestSubmit();
    pressed = null;
  }

  // Backup codes cannot be shown again, so they stay until the user goes on. Copying them needs no server.
  function startAfresh() {
    if (!document.querySelector('[data-shown-once]')) return location.reload();
    isLost = true;
    notice.close();
  }

  document.addEventListener('change', ({ target }) => {
    if (target.matches('select, [type=checkbox], .choice input')) changed.add(target);
  }, true);

  addEventListener('submit', (event) => {
    if (!reconnecting || event.target.hidden) return;
    event.preventDefault();
    event.stopPropagation();
    if (isLost) location.reload();
    else pressed = event.target;
  }, true);

  // A server at its cap of visitors hangs up on a new circuit. Blazor reports that only as a stray rejection, and never tries again.
  addEventListener('unhandledrejection', async (event) => {
    if (opened || event.reason?.stack?.includes('blazor.web') !== true) return;
    event.preventDefault();
    notice.showModal();
    do await pause(3000 + Math.random() * 3000);
    while (!(await fetch('/health/live').then((response) => response.ok, () => false)));
    location.reload();
  });

  document.getElementById('end-session').addEventListener('submit', () => (window.twofactor.isLeaving = true));

  // The circuit may hear that a session or visit has ended before the answer to that is here, and a navigation now
  // would cancel that answer. The wait only ends if the request got nowhere.
  window.twofactor.goTo = async (...navigation) => {
    if (window.twofactor.isLeaving) await new Promise((resume) => setTimeout(resume, 10_000));
    window.twofactor.isLeaving = false;
    Blazor.navigateTo(...navigation);
  };

  notice.addEventListener('cancel', (event) => event.preventDefault());

  // A page brought back by the Back button has a dead circuit, and may show an account that has since signed out.
  addEventListener('pageshow', (event) => event.persisted && location.reload());

  Blazor.start({
    ssr: { disableDomPreservation: true },
    circuit: {
      circuitHandlers: [{ onCircuitOpened: () => (opened = true) }],
      reconnectionHandler: { onConnectionDown: reconnect, onConnectionUp() {} },
    },
  });
})();
