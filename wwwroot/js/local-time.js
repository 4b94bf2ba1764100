// <local-time datetime="…"> shows a moment in the browser's time zone and date format.
customElements.define('local-time', class extends HTMLElement {
  static observedAttributes = ['datetime'];
  static #format = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

  attributeChangedCallback(_name, _old, value) {
    const time = new Date(value);
    this.textContent = this.constructor.#format.format(time);
    this.title = time.toString();
  }
});
