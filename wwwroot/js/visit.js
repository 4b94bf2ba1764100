// Keeps a tab in its visit: a link to one of our pages gets the visit's name just before it can be followed.
(() => {
  const visit = new URL(location.href).searchParams.get('visit');
  if (!visit) return;

  function keepInVisit(event) {
    const link = event.target.closest?.('a[href^="/"]');
    if (!link || link.origin !== location.origin) return;

    const url = new URL(link.href);
    url.searchParams.set('visit', visit);
    link.setAttribute('href', url.pathname + url.search + url.hash);
  }

  // The first two are for "Open in new tab". Capturing puts this ahead of the router.
  for (const type of ['pointerdown', 'focusin', 'click']) {
    document.addEventListener(type, keepInVisit, { capture: true });
  }
})();
