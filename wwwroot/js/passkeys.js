// Asks the browser for a passkey. Options and answers are the standard's JSON, converted by hand because password managers' credentials lack toJSON.
(() => {
  const decode = (text) => Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
  const encode = (bytes) => bytes?.byteLength ? btoa(String.fromCharCode(...new Uint8Array(bytes))).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '') : null;
  const withId = (entry) => ({ ...entry, id: decode(entry.id) });
  const knownTransports = ['usb', 'nfc', 'ble', 'smart-card', 'hybrid', 'internal'];

  // A browser runs one request at a time, and the one behind autofill never ends by itself.
  let running = null;

  async function request(options, autofill) {
    const publicKey = { ...options, challenge: decode(options.challenge) };
    const { signal } = running;
    if (options.user) {
      return navigator.credentials.create({ signal, publicKey: { ...publicKey, user: withId(options.user), excludeCredentials: options.excludeCredentials.map(withId) } });
    }

    return navigator.credentials.get({ signal, mediation: autofill ? 'conditional' : 'optional', publicKey: { ...publicKey, allowCredentials: options.allowCredentials.map(withId) } });
  }

  function toJson({ id, rawId, type, response }) {
    const fields = response.attestationObject
      ? { attestationObject: encode(response.attestationObject), transports: (response.getTransports?.() ?? []).filter((name) => knownTransports.includes(name)) }
      : { authenticatorData: encode(response.authenticatorData), signature: encode(response.signature), userHandle: encode(response.userHandle) };
    return JSON.stringify({ id, rawId: encode(rawId), type, clientExtensionResults: {}, response: { clientDataJSON: encode(response.clientDataJSON), ...fields } });
  }

  twofactor.passkeys = {
    canAutofill: async () => (await window.PublicKeyCredential?.isConditionalMediationAvailable?.()) === true,

    stop: () => running?.abort(),

    // Returns the answer, or the name of the error.
    async ask(options, autofill) {
      if (!window.PublicKeyCredential) return isSecureContext ? 'NotSupportedError' : 'SecurityError';
      running?.abort();
      running = new AbortController();
      try {
        return toJson(await request(JSON.parse(options), autofill));
      } catch (error) {
        return error.name;
      }
    },
  };
})();
