// Follows the system's light or dark mode until the user picks the other one.
(() => {
  const root = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemTheme = () => (system.matches ? 'dark' : 'light');

  // Storage throws where cookies are blocked; the choice then lasts for this page only.
  const withStorage = (use) => {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  };

  const apply = () => (root.dataset.theme = withStorage((storage) => storage.getItem('theme')) ?? systemTheme());
  apply();
  system.addEventListener('change', apply);

  document.addEventListener('click', (event) => {
    if (event.target.closest('[data-switch-theme]')) {
      const theme = (root.dataset.theme = root.dataset.theme === 'dark' ? 'light' : 'dark');
      withStorage((storage) => (theme === systemTheme() ? storage.removeItem('theme') : storage.setItem('theme', theme)));
    }
  });
})();
