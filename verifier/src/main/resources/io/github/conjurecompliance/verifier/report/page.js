// Shared by both pages. Data reaches the document only as text nodes and attribute values, never as markup.
'use strict';

const data = JSON.parse(document.getElementById('data').textContent);

// In the order of the bars. "deliberate" is an ignored case that its rule marks as a choice.
const STATUSES = ['passed', 'deliberate', 'ignored', 'warned', 'failed', 'skipped'];
const WORST_FIRST = ['failed', 'warned', 'ignored', 'deliberate', 'skipped', 'passed'];
const SCORE_NOTE = 'A score is the share of cases that pass. Ignored and warned cases count against it; skipped ones do not.';

/** h('a.quiet', {href: '#'}, 'text'). Null, false and undefined attributes and children are left out. */
function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes || {})) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (present(value)) element.setAttribute(name, value);
  }
  return fill(element, children);
}

function present(value) {
  return value !== null && value !== undefined && value !== false;
}

function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (present(child)) element.append(child);
  }
  return element;
}

const numbers = new Intl.NumberFormat('en');
const number = n => numbers.format(n);
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? '' : 's'}`;
const word = status => (status === 'deliberate' ? 'by choice' : status);

function tally(statuses) {
  const counts = Object.fromEntries(STATUSES.map(status => [status, 0]));
  for (const status of statuses) counts[status]++;
  counts.scored = statuses.length - counts.skipped;
  return counts;
}

/** Rounded down, so that only a perfect run has 100%. */
function score(counts) {
  if (counts.scored === 0) return '\u2013';
  return counts.passed === counts.scored ? '100%' : `${(Math.floor(1000 * counts.passed / counts.scored) / 10).toFixed(1)}%`;
}

const fraction = counts => `${number(counts.passed)}/${number(counts.scored)}`;

function bar(counts, showsSkipped = false) {
  const label = STATUSES.filter(status => counts[status]).map(status => `${number(counts[status])} ${word(status)}`).join(', ');
  const parts = STATUSES.filter(status => (showsSkipped || status !== 'skipped') && counts[status]);
  return h('span.bar', {role: 'img', 'aria-label': label, title: label},
    parts.map(status => h(`i.${status}`, {style: `flex-grow:${counts[status]}`})));
}

const mark = status => h(`span.status.${status}`, null, word(status));

/** The endpoint of a case's id, without its package. The name wraps, since its end says the most. */
function endpointName(id) {
  const key = id.split('/')[2] ?? '';
  const [service, name] = key.split('.').slice(-2);
  return h('span.endpoint', {title: key}, service, name && ['.', h('wbr'), name]);
}

/** Text to paste elsewhere. The Clipboard API is missing from a page that a CI server sends over plain HTTP. */
function command(text, what) {
  const pre = h('pre', {tabindex: '0', role: 'group', 'aria-label': what}, text);
  const button = h('button', {type: 'button', 'aria-live': 'polite', title: `Copy ${what}`, blur: () => (button.textContent = 'Copy'), click: () => {
    getSelection().selectAllChildren(pre);
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  }}, 'Copy');
  return h('div.command', null, pre, button);
}

/** Only a web address becomes a link. */
function link(address) {
  if (!address) return null;
  return /^https?:\/\/\S+$/i.test(address)
    ? h('a', {href: address, rel: 'noopener noreferrer'}, address.replace(/^https?:\/\//i, ''))
    : h('span', null, address);
}

const NOTICE_TONES = {
  'Not tested': 'failed', 'Nothing tested': 'failed', 'Interrupted': 'failed', 'Strict': 'failed', 'Suite notes': 'skipped', 'Baseline': 'ignored',
};

/** The notice about the suite's notes opens to all of them. */
function notices(list, notes = []) {
  return list.length > 0 && h('div.notices', null, list.map(notice => (notice.label === 'Suite notes' && notes.length > 1
    ? h('details.notice.skipped', {id: 'notes'},
      h('summary', null, h('strong', null, count(notes.length, 'suite note')), ' on what the suite leaves out'),
      notes.map(note => h('p', null, note)))
    : h(`p.notice.${NOTICE_TONES[notice.label] || 'warned'}`, null, h('strong', null, notice.label), h('span', null, notice.text)))));
}

function facts(rows) {
  return h('dl.facts', null, rows.filter(row => row && row[1]).map(([name, value]) => [h('dt', null, name), h('dd', null, value)]));
}

/** Adds the items a page at a time, so that the document stays small however many there are. */
function paged(parent, items, render, size, wrap = button => h('div.more', null, button)) {
  let shown = 0;
  const button = h('button', {type: 'button', click: () => next(Math.max(size, 100))[0].querySelector('summary, button, a')?.focus()});
  const foot = wrap(button);
  function next(step) {
    const added = items.slice(shown, shown + step).flatMap(item => render(item));
    shown = Math.min(items.length, shown + step);
    foot.before(...added);
    const left = items.length - shown;
    button.textContent = left > 100 ? `Show 100 more of ${number(left)}` : `Show ${left} more`;
    if (left === 0) foot.remove();
    return added;
  }
  parent.append(foot);
  next(size);
  return parent;
}

/** A test for items whose text holds every word of the query. */
function searcher(query, textOf) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return item => words.every(each => (item.text ??= textOf(item).toLowerCase()).includes(each));
}

// What is filtered and what is open lives in the address, so that a view can be linked to and Back undoes a step.
const address = () => new URLSearchParams(location.hash.slice(1));
let shownFor = null;
let draw = null;

/** Draws the view of the address, unless it is there already. */
function follow() {
  if (shownFor === location.hash) return;
  shownFor = location.hash;
  const now = address();
  const search = document.getElementById('search');
  if (search.value !== (now.get('q') ?? '')) search.value = now.get('q') ?? '';
  draw(now);
}

function setAddress(next, replace) {
  next.delete('all');
  // An empty hash would throw the page to its top. Unlike the History API, these work in every browser for a file.
  const hash = `#${String(next) || 'all'}`;
  if (replace) location.replace(hash);
  else location.hash = hash;
}

/** Sets a filter, or clears it. Typing one query is one step. */
function change(key, value) {
  const next = address();
  const typing = key === 'q' && next.has('q') && value !== '';
  if (value) next.set(key, value);
  else next.delete(key);
  next.delete('case');
  next.delete('open');
  setAddress(next, typing);
  follow();
  // The filters stay in view while the list scrolls, and a new list starts with its worst cases.
  const section = document.getElementById('search').closest('section');
  if (section.getBoundingClientRect().top < 0) section.scrollIntoView();
}

/** Notes that a row was opened or closed, which needs no new drawing and is no step for Back. */
function remember(key, value, open) {
  const next = address();
  const values = next.getAll(key).filter(other => other !== value);
  next.delete(key);
  for (const each of open ? [...values, value] : values) next.append(key, each);
  if (String(next) === String(address())) return;
  setAddress(next, true);
  shownFor = location.hash;
}

/** How many of the items to show at first, so that none of the open ones is on a later page. */
const enough = (items, size, isOpen) => Math.max(size, items.findLastIndex(isOpen) + 1);

/** Draws the view, and has reveal scroll to what the address points at: now, and when a link is pasted into the open page. */
function start(view, reveal) {
  draw = view;
  const arrive = () => {
    if (shownFor === location.hash) return;
    follow();
    reveal(address());
  };
  window.addEventListener('hashchange', arrive);
  arrive();
}

function searchBox(placeholder) {
  const input = h('input', {type: 'search', id: 'search', placeholder, 'aria-label': placeholder, 'aria-keyshortcuts': '/',
    autocomplete: 'off', spellcheck: 'false', input: () => change('q', input.value)});
  return h('label.search', null, input, h('kbd', {'aria-hidden': 'true'}, '/'));
}

function show(...content) {
  document.getElementById('plain').replaceWith(h('main', null, content));
}

document.addEventListener('keydown', event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const from = event.target;
  if (event.key === '/' && from.id !== 'search') {
    event.preventDefault();
    document.getElementById('search').focus();
  } else if ((event.key === 'ArrowDown' || event.key === 'ArrowUp') && from.matches('.step, #search')) {
    const steps = [...document.querySelectorAll('.step, #search')];
    const to = steps[steps.indexOf(from) + (event.key === 'ArrowDown' ? 1 : -1)];
    if (to) {
      event.preventDefault();
      to.focus();
    }
  }
});
