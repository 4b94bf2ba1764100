// Keeps where a visitor was going, in the two cases that the server cannot: a URL's fragment, and a detour through a mailed link.
(() => {
  const key = 'twofactor.destination';
  const day = 24 * 60 * 60 * 1000;
  const longestFragment = 500;
  const here = new URL(location.href);

  // Redirects hand the fragment on to this page. As a part of the return URL, it lasts through the steps that follow.
  let destination = here.searchParams.get('returnUrl');
  if (destination && here.hash && here.hash.length <= longestFragment && !destination.includes('#')) {
    destination += here.hash.replaceAll('\\', '%5C');
    here.searchParams.set('returnUrl', destination);
    here.hash = '';
    history.replaceState(history.state, '', here);
  }

  // Storage may be turned off, and then a mailed link leads to the home page.
  function withStorage(use) {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  }

  if (destination && here.pathname === '/sign-in') {
    withStorage((storage) => storage.setItem(key, JSON.stringify({ destination, until: Date.now() + day })));
  }

  const peekDestination = () => withStorage((storage) => {
    const kept = JSON.parse(storage.getItem(key));
    return kept?.until > Date.now() ? kept.destination : null;
  });

  Object.assign(window.twofactor, {
    peekDestination,
    forgetDestination: () => withStorage((storage) => storage.removeItem(key)),
  });
})();
