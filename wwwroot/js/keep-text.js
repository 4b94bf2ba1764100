// Copy, download and print. They run in the browser, because it allows them only straight after a click.
(() => {
  // Plain HTTP has no clipboard API.
  function copyBySelection(text, button) {
    const area = Object.assign(document.createElement('textarea'), { value: text, readOnly: true });
    Object.assign(area.style, { position: 'fixed', top: 0, opacity: 0 });
    document.body.append(area);
    area.select();
    const copied = document.execCommand('copy');
    area.remove();
    button.focus();
    return copied;
  }

  const actions = {
    async copy(button) {
      const { text, done, failed } = button.dataset;
      const byApi = navigator.clipboard && (await navigator.clipboard.writeText(text).then(() => true, () => false));
      return byApi || copyBySelection(text, button) ? done : failed;
    },

    download({ dataset }) {
      const href = URL.createObjectURL(new Blob([dataset.text], { type: 'text/plain' }));
      Object.assign(document.createElement('a'), { href, download: dataset.file }).click();
      return dataset.done;
    },

    print() {
      window.print();
      return '';
    },
  };

  document.addEventListener('click', async (event) => {
    const button = event.target.closest('[data-keep]');
    if (button) {
      button.parentElement.querySelector('[data-keep-status]').textContent = await actions[button.dataset.keep](button);
    }
  });
})();
