// Search as you type. The index is loaded when the box first gets the focus.
george.whenReady(() => {
  const { make, icon, urlOf } = george;
  const MOST_RESULTS = 50;

  const input = make('input', {
    type: 'search',
    placeholder: 'Search',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: false,
    role: 'combobox',
    'aria-label': 'Search',
    'aria-autocomplete': 'list',
    'aria-expanded': false,
    'aria-controls': 'search:results',
  });
  const list = make('div', { id: 'search:results', role: 'listbox', 'aria-label': 'Results', tabindex: -1 });
  const status = make('p', { role: 'status' });
  const panel = make('div', { class: 'results', hidden: '' }, list, status);
  const box = make(
    'div',
    { class: 'search', role: 'search' },
    icon('search'),
    input,
    make('kbd', {}, '/'),
    panel,
  );
  document.querySelector('.bar .theme').before(box);

  let symbols;
  let loading;
  let waiting = 'Loading…';
  let selected = 0;

  const fold = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

  function toSymbol([name, kind, page, anchor, summary]) {
    const key = fold(name);
    const path = georgeSearch.pages[page] + (anchor && `#${anchor}`);
    return {
      name,
      kind,
      summary,
      path,
      key,
      isChapter: !anchor,
      last: key.split(/::|\//).at(-1),
      text: `${key} ${fold(summary)}`,
    };
  }

  function load() {
    if (loading) return;
    loading = make('script', { src: urlOf('assets/search-index.js') });
    loading.addEventListener('load', () => {
      // Within a rank, a whole chapter such as a class comes before members, and short names before long.
      symbols = georgeSearch.rows
        .map(toSymbol)
        .sort((a, b) => b.isChapter - a.isChapter || a.key.length - b.key.length);
      update();
    });
    loading.addEventListener('error', () => {
      waiting = 'The search index, assets/search-index.js, could not be loaded.';
      update();
    });
    document.head.append(loading);
  }

  /** Lower is better: whole names, their starts, their insides, and last the summaries. */
  function rank({ key, last, text }, query, words) {
    for (const word of words) if (!text.includes(word)) return undefined;
    if (key === query || last === query) return 0;
    if (key.endsWith(query) && '_:'.includes(key.at(-query.length - 1))) return 1;
    if (last.startsWith(query) || key.startsWith(query)) return 2;
    if (last.includes(query)) return 3;
    if (words.every((word) => key.includes(word))) return 4;
    return text.includes(query) ? 5 : 6;
  }

  function find(query, words) {
    const byRank = [];
    for (const symbol of symbols) {
      const place = rank(symbol, query, words);
      if (place === undefined) continue;
      byRank[place] ??= [];
      byRank[place].push(symbol);
    }
    return byRank.flat();
  }

  function marked(text, pattern) {
    return text.split(pattern).map((piece, index) => (index % 2 ? make('mark', {}, piece) : piece));
  }

  function option({ name, kind, summary, path }, index, pattern) {
    return make(
      'a',
      { href: urlOf(path), id: `search:${index}`, role: 'option', tabindex: -1 },
      make('strong', {}, ...marked(name, pattern)),
      make('small', {}, kind),
      make('span', {}, ...marked(summary, pattern)),
    );
  }

  function select(index) {
    list.children[selected]?.removeAttribute('aria-selected');
    selected = (index + list.children.length) % list.children.length || 0;
    const chosen = list.children[selected];
    chosen?.setAttribute('aria-selected', true);
    chosen?.scrollIntoView({ block: 'nearest' });
    if (chosen) input.setAttribute('aria-activedescendant', chosen.id);
    else input.removeAttribute('aria-activedescendant');
  }

  function show(isShown) {
    panel.hidden = !isShown;
    input.setAttribute('aria-expanded', isShown);
  }

  function count(total) {
    if (total > MOST_RESULTS) return `The first ${MOST_RESULTS} of ${total} results`;
    return total === 1 ? '1 result' : `${total || 'No'} results`;
  }

  function update() {
    const query = fold(input.value.trim()).replace(/(?<=\w)(?<!operator)\(\)?$/, '');
    show(query !== '' && document.activeElement === input);
    if (query === '') return;
    const words = query.split(/\s+/);
    const found = symbols ? find(query, words) : [];
    const pattern = new RegExp(`(${words.map((word) => word.replace(/[^\w]/g, '\\$&')).join('|')})`, 'i');
    list.replaceChildren(
      ...found.slice(0, MOST_RESULTS).map((symbol, index) => option(symbol, index, pattern)),
    );
    status.textContent = symbols ? count(found.length) : waiting;
    select(0);
  }

  const KEYS = new Map([
    ['ArrowDown', () => select(selected + 1)],
    ['ArrowUp', () => select(selected - 1)],
    ['Enter', () => !panel.hidden && list.children[selected]?.click()],
    ['Escape', () => input.blur()],
  ]);

  input.addEventListener('focus', () => {
    load();
    update();
  });
  input.addEventListener('blur', () => show(false));
  input.addEventListener('input', update);
  input.addEventListener('keydown', (event) => {
    if (!KEYS.has(event.key) || event.isComposing) return;
    event.preventDefault();
    KEYS.get(event.key)();
  });
  // The box keeps the focus, or the results would be gone before the click reached them.
  panel.addEventListener('mousedown', (event) => event.preventDefault());
  list.addEventListener('click', () => input.blur());
  document.addEventListener('keydown', (event) => {
    const isTyping = event.target.matches('input, textarea, select, [contenteditable]');
    const isShortcut = event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/' && !isTyping;
    if (!isShortcut) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
});
