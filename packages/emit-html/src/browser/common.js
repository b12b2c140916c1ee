// What the other scripts share, and the choice of light or dark. They are joined into one classic
// script, since a page on file:// may not load modules.
window.george = (() => {
  const root = new URL('..', document.currentScript.src).href;
  const page = document.documentElement;

  const ICONS = {
    menu: 'M4 6h16M4 12h16M4 18h16',
    search: 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zm5 12 4.5 4.5',
    theme: 'M20 14.5A8.5 8.5 0 0 1 9.5 4 8.5 8.5 0 1 0 20 14.5z',
  };

  function make(tag, attributes = {}, ...children) {
    const node = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    node.append(...children);
    return node;
  }

  function icon(name) {
    const holder = make('span', { class: 'icon', 'aria-hidden': 'true' });
    holder.innerHTML = `<svg viewBox="0 0 24 24"><path d="${ICONS[name]}"/></svg>`;
    return holder;
  }

  /** Reads a setting, after writing it if a value is given. Some browsers refuse storage to local files. */
  function stored(key, value) {
    try {
      if (value !== undefined) localStorage.setItem(`george-${key}`, value);
      return localStorage.getItem(`george-${key}`);
    } catch {
      return null;
    }
  }

  function whenReady(start) {
    document.addEventListener('DOMContentLoaded', start);
  }

  function isDark() {
    const chosen = page.dataset.theme;
    return chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  }

  function addThemeButton() {
    const attributes = { type: 'button', class: 'theme', 'aria-label': 'Dark theme', title: 'Light or dark' };
    const button = make('button', { ...attributes, 'aria-pressed': isDark() }, icon('theme'));
    button.addEventListener('click', () => {
      page.dataset.theme = isDark() ? 'light' : 'dark';
      stored('theme', page.dataset.theme);
      button.setAttribute('aria-pressed', isDark());
    });
    document.querySelector('.bar').append(button);
  }

  page.classList.add('scripted');
  if (stored('theme')) page.dataset.theme = stored('theme');
  whenReady(addThemeButton);

  return { make, icon, whenReady, urlOf: (path) => root + path };
})();
