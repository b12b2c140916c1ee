// "On this page", and a link beside each heading. Both are read from the page, so they follow people's edits.
george.whenReady(() => {
  const { make } = george;
  const sections = [...document.querySelectorAll('main section section[id]')].filter((section) =>
    section.firstElementChild?.matches('h2, h3, h4, h5, h6'),
  );
  /** A long name wraps at its joints. */
  const breakable = (name) => name.split(/(?<=_|::|\/)/).flatMap((piece) => [piece, make('wbr')]);
  const links = new Map();
  const list = make('ul');

  for (const section of sections) {
    const heading = section.firstElementChild;
    const title = heading.textContent;
    const href = `#${section.id}`;
    heading.append(make('a', { href, class: 'permalink', 'aria-label': `Link to ${title}` }));
    // Overloads follow one another under one title, and share a line.
    if (list.lastElementChild?.textContent !== title) {
      const link = make('a', { href }, ...breakable(title));
      list.append(make('li', { 'data-role': section.className, 'data-level': heading.tagName[1] }, link));
    }
    links.set(section, list.lastElementChild.firstElementChild);
  }
  if (list.children.length < 2) return;

  const details = make('details', {}, make('summary', {}, 'On this page'), list);
  const outline = make('nav', { class: 'outline', 'aria-label': 'On this page' }, details);
  const wide = matchMedia('(min-width: 78rem)');
  const fit = () => {
    details.open = wide.matches;
  };
  wide.addEventListener('change', fit);
  fit();
  document.querySelector('main').before(outline);

  let current;
  function follow() {
    const line = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) + 24;
    const link = links.get(sections.findLast((section) => section.getBoundingClientRect().top <= line));
    if (link === current) return;
    current?.removeAttribute('aria-current');
    link?.setAttribute('aria-current', 'location');
    current = link;
    const offset = link ? link.offsetTop - outline.scrollTop : 0;
    if (offset < 0 || offset > outline.clientHeight - 40)
      outline.scrollTop += offset - outline.clientHeight / 2;
  }
  document.addEventListener('scroll', follow, { passive: true });
  follow();
});
