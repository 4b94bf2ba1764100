// The language switch, and what follows the page's language.
(() => {
  const root = document.documentElement;

  document.addEventListener('click', ({ target }) => {
    const language = target.closest('[data-language]')?.dataset.language;
    if (language) twofactor.post('set-language', { language, returnUrl: location.pathname + location.search });
  });

  // A circuit cannot reach the html element, so it renders this.
  customElements.define('page-language', class extends HTMLElement {
    static observedAttributes = ['data-tag', 'data-direction'];

    attributeChangedCallback(name, _old, value) {
      root[name === 'data-tag' ? 'lang' : 'dir'] = value;
    }
  });

  // The browser's own variety of the page's language, such as en-GB, if it names one.
  const locale = () => navigator.languages.find((tag) => tag.split('-')[0] === root.lang.split('-')[0]) ?? root.lang;

  const format = (time, dateStyle, timeStyle) =>
    time.toLocaleString(locale(), { dateStyle, timeStyle, calendar: 'gregory', numberingSystem: 'latn' });

  // <local-time datetime="…"> shows a moment in the browser's time zone.
  customElements.define('local-time', class extends HTMLElement {
    static observedAttributes = ['datetime'];

    attributeChangedCallback(_name, _old, value) {
      this.textContent = format(new Date(value), 'medium', 'short');
      this.title = format(new Date(value), 'full', 'long');
    }
  });
})();
