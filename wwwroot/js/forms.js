// What forms need from the browser: that nothing typed is lost, placing the focus, and posting what sets a cookie.
(() => {
  // Blazor replaces the prerendered form when it connects. We hold on to the old one to read its fields.
  let early = null;
  let earlyFocus = null;
  let pressedEarly = null;
  let submittedEarly = false;
  let heading = null;
  let focusedField = null;
  let focusOnPage = null;
  let hadDialog = false;
  let start = null;
  let renewals = Promise.resolve();

  const isWaiting = (form) => form?.matches('[data-waiting]');

  document.addEventListener('focusin', ({ target }) => {
    if (isWaiting(target.form)) earlyFocus = target;
    if (!target.closest('dialog, .mud-dialog-container')) focusOnPage = target;
  });

  document.addEventListener('submit', (event) => {
    if (isWaiting(event.target)) {
      event.preventDefault();
      event.stopPropagation();
      event.target.setAttribute('aria-busy', 'true');
      submittedEarly = true;
    } else {
      sendFields(event.target);
    }
  }, true);

  document.addEventListener('mousedown', ({ target, button, ctrlKey, metaKey, shiftKey }) => {
    const isPlain = button === 0 && !ctrlKey && !metaKey && !shiftKey;
    pressedEarly = isPlain && early?.isConnected ? target.closest('a, [data-waiting] [type=submit]') : null;
  });

  // The browser makes no click of a press whose button or link was replaced meanwhile.
  document.addEventListener('mouseup', () => {
    const pressed = pressedEarly;
    pressedEarly = null;
    if (!pressed || pressed.isConnected) return;
    if (pressed.matches('a')) pressed.click();
    else if (early) submittedEarly = true;
    else document.getElementById(pressed.form.id)?.requestSubmit();
  });

  document.addEventListener('click', ({ target }) => {
    const form = target.closest('button:not([type=submit])')?.form;
    if (form) sendFields(form);
  }, true);

  // Blazor listens one step further up, and hears of these fields from sendFields.
  document.documentElement.addEventListener('input', (event) => {
    if (event.isTrusted && event.target.matches('[data-sent-with-form]')) event.stopPropagation();
  });

  // Autofill may fire no event, and one that is fired as the connection drops is lost. So the server is told what the
  // fields show, just before it hears of the press.
  function sendFields(form) {
    for (const field of form.querySelectorAll('.field input')) {
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }
  }

  function send(path, values) {
    const body = new URLSearchParams(new FormData(document.getElementById('start-session')));
    for (const [name, value] of Object.entries(values)) body.set(name, value);
    return fetch(path, { method: 'POST', body, redirect: 'manual' }).catch(() => null);
  }

  // A visitor's page has a template in the place of each file that only an account's pages need.
  async function loadAccountFiles() {
    const loads = [...document.querySelectorAll('template[data-file]')].map((place) => new Promise((settle) => {
      const { file } = place.dataset;
      const [tag, source] = file.endsWith('.js') ? ['script', { src: file }] : ['link', { rel: 'stylesheet', href: file }];
      const element = Object.assign(document.createElement(tag), source);
      element.addEventListener('load', () => settle(true));
      element.addEventListener('error', () => settle(false));
      place.replaceWith(element);
    }));
    const allLoaded = (await Promise.all(loads)).every(Boolean);
    if (allLoaded) document.getElementById('visitor-styles')?.remove();
    return allLoaded;
  }

  async function post(id, values) {
    const form = document.getElementById(id);
    const token = await fetch('/session/form-token').catch(() => null);
    if (token?.ok) form.elements.__RequestVerificationToken.value = await token.text();
    for (const [name, value] of Object.entries(values)) form.elements[name].value = value;
    form.submit();
  }

  // True if this page has its cookie and goes on, false if the browser is on its way to another.
  async function startSession(ticket, returnUrl, mayStay, withoutSession) {
    window.twofactor.forgetDestination();
    const answer = mayStay && (await send('/session/start', { ticket, byScript: document.documentElement.lang }));
    if (answer?.status === 204 && (await loadAccountFiles())) return true;
    if (answer?.ok) location.replace(returnUrl);
    else await post('start-session', { ticket, returnUrl, withoutSession });
    return false;
  }

  function handOver(live) {
    for (const { id, type, value, checked } of early.querySelectorAll('input[id]')) {
      const field = document.getElementById(id);
      if (type === 'checkbox') {
        if (checked) field?.click();
      } else if (field && value) {
        field.value = value;
        field.dispatchEvent(new Event('input', { bubbles: true }));
      }
    }

    const focus = earlyFocus && (document.getElementById(earlyFocus.id) ?? live.querySelector('[type=submit]'));
    focus?.focus();
    if (submittedEarly) live.requestSubmit();
    early = null;
    return focus;
  }

  // A new step or dialog takes the focus: to its first field, or else to its heading for screen readers.
  // A dialog that closes gives it back.
  function placeFocus(alreadyPlaced) {
    const field = [...document.querySelectorAll('[data-autofocus]')].at(-1) ?? null;
    const title = document.querySelector('h1');
    const hasDialog = document.querySelector('.mud-dialog-container') !== null;
    const hasDialogClosed = hadDialog && !hasDialog;
    if (!alreadyPlaced) {
      if (hasDialogClosed && focusOnPage?.isConnected) focusOnPage.focus({ preventScroll: true });
      else if (field && field !== focusedField) field.focus();
      else if (heading && title && title !== heading) title.focus();
      else if (hasDialogClosed) title?.focus({ preventScroll: true });
    }

    hadDialog = hasDialog;
    focusedField = field;
    heading = title ?? heading;
  }

  new MutationObserver(() => {
    early ??= document.querySelector('form[data-waiting]');
    const live = early && !early.isConnected && document.getElementById(early.id);
    placeFocus(live && handOver(live));
  }).observe(document, { childList: true, subtree: true });

  window.twofactor = {
    post,

    // The server asks again after a dropped connection, and a ticket works once.
    startSession(ticket, ...rest) {
      if (start?.ticket !== ticket) start = { ticket, outcome: startSession(ticket, ...rest) };
      return start.outcome;
    },

    // In turn, so that the newest cookie is the one that stays.
    async renewSession(ticket) {
      renewals = renewals.then(() => send('/session/renew', { ticket }));
      await renewals;
    },

    // Never empty, which a stream to the server may not be.
    textOf: (field) => new Blob([field.value, '\n']),

    now: () => Date.now(),

    // Through a link, because going to the URL would drop the circuit.
    download: (href) => Object.assign(document.createElement('a'), { href, download: '' }).click(),
  };

  // A link out of a visit ends it, and can be pressed before the circuit is there.
  addEventListener('click', (event) => {
    if (event.target.closest?.('a[target=_top]') && !event.ctrlKey && !event.metaKey) window.twofactor.isLeaving = true;
  });
})();
