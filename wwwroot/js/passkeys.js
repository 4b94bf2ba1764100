// Asks the browser for a passkey. Options and answers are the standard's JSON, converted by hand because password managers' credentials lack toJSON.
(() => {
  const decode = (text) => Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
  const encode = (bytes) => bytes?.byteLength ? btoa(String.fromCharCode(...new Uint8Array(bytes))).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') : null;
  const withId = (entry) => ({ ...entry, id: decode(entry.id) });
  const knownTransports = ['usb', 'nfc', 'ble', 'smart-card', 'hybrid', 'internal'];

  // A browser runs one request at a time, and the one behind autofill never ends by itself.
  let running = null;

  // The prompt that a click has opened, until the server comes for its answer.
  let opened = null;

  function request(options, mediation, signal) {
    const publicKey = { ...options, challenge: decode(options.challenge) };
    if (options.user) {
      const excludeCredentials = options.excludeCredentials.map(withId);
      return navigator.credentials.create({ signal, publicKey: { ...publicKey, user: withId(options.user), excludeCredentials } });
    }
    const allowCredentials = options.allowCredentials.map(withId);
    return navigator.credentials.get({ signal, mediation, publicKey: { ...publicKey, allowCredentials } });
  }

  // A password manager's credential may inherit the browser's method, which throws on anything but the browser's own.
  function transportsOf(response) {
    try {
      return response.getTransports().filter((name) => knownTransports.includes(name));
    } catch {
      return [];
    }
  }

  function toJson({ id, rawId, type, response }) {
    const fields = response.attestationObject
      ? { attestationObject: encode(response.attestationObject), transports: transportsOf(response) }
      : { authenticatorData: encode(response.authenticatorData), signature: encode(response.signature), userHandle: encode(response.userHandle) };
    return JSON.stringify({ id, rawId: encode(rawId), type, clientExtensionResults: {}, response: { clientDataJSON: encode(response.clientDataJSON), ...fields } });
  }

  // Returns the answer, or the name of the error. Nothing is awaited before the browser is asked.
  async function run(options, mediation) {
    if (!window.PublicKeyCredential) return isSecureContext ? 'NotSupportedError' : 'SecurityError';
    running?.abort();
    const { signal } = (running = new AbortController());
    try {
      const credential = await request(JSON.parse(options), mediation, signal);
      return credential ? toJson(credential) : 'NotAllowedError';
    } catch (error) {
      return signal.aborted ? 'AbortError' : error?.name ?? 'Error';
    }
  }

  document.addEventListener('click', ({ target }) => {
    const button = target.closest('form:not([aria-busy=true]) [data-passkey]');
    if (!button || ('needsPassword' in button.dataset && !button.form.elements.password.value)) return;
    const options = button.dataset.passkey;
    if (opened?.options !== options) opened = { options, answer: run(options, 'optional') };
  }, true);

  const nextTouchOfField = () => new Promise((resume) => {
    const field = document.querySelector('[autocomplete~=webauthn]');
    for (const type of ['focus', 'pointerdown']) field?.addEventListener(type, resume, { once: true });
  });

  twofactor.passkeys = {
    stop: () => running?.abort(),

    // The server asks again after a dropped connection, and must then get the same prompt's answer.
    ask(options) {
      if (opened?.options !== options) opened = { options, answer: run(options, 'optional') };
      return opened.answer;
    },

    async offer(options) {
      const canAutofill = await window.PublicKeyCredential?.isConditionalMediationAvailable?.();
      while (canAutofill && opened?.options !== options) {
        const answer = await run(options, 'conditional');
        if (answer !== 'NotAllowedError') return answer;

        // Safari ends the offer when its prompt is closed.
        await nextTouchOfField();
      }
      return 'AbortError';
    },
  };
})();
