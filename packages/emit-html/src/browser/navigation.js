// The tree of chapters, the links to the previous and next one, and the summaries in lists of contents.
george.whenReady(() => {
  const { make, icon, urlOf } = george;
  if (!window.georgeNavigation) return;

  const toItem = ([label, path, summary, children]) => ({
    label,
    summary,
    url: urlOf(path),
    children: children?.map(toItem),
  });
  const items = georgeNavigation.items.map(toItem);
  const leaves = (list) => list.flatMap((item) => (item.children ? leaves(item.children) : [item]));
  const chapters = leaves(items);

  // Some servers drop the extension from an address.
  const pageOf = (url) => url.replace(/\/$/, '/index').replace(/\.html$/, '');
  const here = pageOf(location.href.replace(/[?#].*/, ''));
  const isHere = (item) => pageOf(item.url) === here;
  const holdsHere = (item) => isHere(item) || Boolean(item.children?.some(holdsHere));

  function link(item) {
    const node = make('a', { href: item.url, title: item.summary || item.label }, item.label);
    if (isHere(item)) node.setAttribute('aria-current', 'page');
    return node;
  }

  /** In a long list, the folders would be out of sight at the end. */
  function foldersFirst(list) {
    return list.length > 30 ? list.toSorted((a, b) => !a.children - !b.children) : list;
  }

  /** A folder's items are made when it first opens, so a large tree costs little. */
  function folder(item, isOpen) {
    const node = make('details', {}, make('summary', {}, item.label));
    const fill = () => node.children.length === 1 && node.append(tree(foldersFirst(item.children)));
    node.addEventListener('toggle', fill);
    node.open = isOpen;
    if (isOpen) fill();
    return node;
  }

  function tree(list, isOutermost) {
    const isLoneFolder = isOutermost && list.filter((item) => item.children).length === 1;
    const row = (item) => (item.children ? folder(item, isLoneFolder || holdsHere(item)) : link(item));
    return make('ul', {}, ...list.map((item) => make('li', {}, row(item))));
  }

  function addSidebar() {
    const home = { label: 'Contents', url: urlOf('index.html') };
    const sidebar = make('nav', { class: 'sidebar', 'aria-label': 'Chapters' }, tree([home, ...items], true));
    const attributes = { type: 'button', class: 'menu', 'aria-label': 'Chapters', 'aria-expanded': false };
    const button = make('button', attributes, icon('menu'));
    const showCurrent = () => {
      const current = sidebar.querySelector('[aria-current]');
      if (current?.offsetTop > sidebar.clientHeight * 0.8) {
        sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
      }
    };
    const setOpen = (isOpen) => {
      sidebar.classList.toggle('open', isOpen);
      button.setAttribute('aria-expanded', isOpen);
      showCurrent();
    };
    button.addEventListener('click', () => setOpen(!sidebar.classList.contains('open')));
    document.querySelector('.page').addEventListener('click', () => {
      if (sidebar.classList.contains('open')) setOpen(false);
    });
    document.addEventListener('keydown', ({ key }) => {
      if (key !== 'Escape' || !sidebar.classList.contains('open')) return;
      setOpen(false);
      button.focus();
    });
    document.querySelector('.bar').prepend(button);
    document.querySelector('.bar').after(sidebar);
    showCurrent();
  }

  function addPager() {
    const at = chapters.findIndex(isHere);
    if (at < 0) return;
    const step = (item, rel, word) =>
      item ? [make('a', { href: item.url, rel }, make('small', {}, word), item.label)] : [];
    const links = [...step(chapters[at - 1], 'prev', 'Previous'), ...step(chapters[at + 1], 'next', 'Next')];
    document
      .querySelector('main')
      .after(make('nav', { class: 'pager', 'aria-label': 'Next and previous' }, ...links));
  }

  /** The pages do not hold these, so that each summary is written, and edited, in one place. */
  function addSummaries() {
    const summaries = new Map(chapters.map(({ url, summary }) => [url, summary]));
    for (const card of document.querySelectorAll('.cards a')) {
      if (summaries.get(card.href)) card.after(make('span', {}, summaries.get(card.href)));
    }
  }

  if (georgeNavigation.release) {
    document.querySelector('.brand').after(make('span', { class: 'release' }, georgeNavigation.release));
  }
  addSidebar();
  addPager();
  addSummaries();
});
