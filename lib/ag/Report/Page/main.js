// The lists, the keys, and the address, which says what is chosen.
/* global h, button, badge, code, countOf, spellPlace, withCode, markCurrent, contents, loadGrammar, Detail */

const statuses = ['circular', 'possible', 'declared', 'safe'];
/** Rows are added as the list is scrolled, so that a long one opens at once. */
const rowsAtOnce = 200;

class Page {
  /** @param {number} index */
  constructor(index) {
    this.index = index;
    this.grammar = loadGrammar(index);
    this.attributes = this.grammar.entries.filter((entry) => entry.status).sort((a, b) =>
      statuses.indexOf(a.status) - statuses.indexOf(b.status) || (a.name < b.name ? -1 : Number(a.name > b.name)));
    this.tab = 'finding';
    this.status = '';
    this.chosen = '';
    /** @type {(() => HTMLElement)[]} */
    this.rowsLeft = [];
    this.tabs = h('div', {id: 'tabs'});
    this.filters = h('div', {id: 'filters'});
    this.list = h('nav', {id: 'list'});
    this.search = h('input', {id: 'search', type: 'search', placeholder: 'Search', 'aria-label': 'Search'});
    this.search.addEventListener('input', () => this.fillList());
    this.list.addEventListener('scroll', () => {
      if (this.list.scrollTop + 2 * this.list.clientHeight > this.list.scrollHeight) this.addRows();
    });
    const main = h('main', {});
    this.detail = new Detail(main, this.grammar, (kind, id) => this.linkTo(kind, id));
    this.root = h('div', {id: 'page'}, this.drawHeader(),
      h('aside', {}, this.tabs, this.search, this.filters, this.list,
        h('footer', {}, h('kbd', {}, '← →'), ' step   ', h('kbd', {}, 'j k'), ' next, previous   ', h('kbd', {}, '/'), ' search')),
      main);
  }

  /**
   * @param {string} kind
   * @param {number} id
   */
  linkTo(kind, id) {
    return `#grammar=${this.index}&${kind}=${id}`;
  }

  drawHeader() {
    const {name, outcome} = contents.grammars[this.index];
    document.title = `${name} – ag-opt`;
    const choice = h('select', {id: 'grammars', 'aria-label': 'Grammar'},
      ...contents.grammars.map((each) => h('option', {}, `${each.name} (${each.outcome})`)));
    choice.selectedIndex = this.index;
    choice.addEventListener('change', () => { location.hash = `grammar=${choice.selectedIndex}`; });
    return h('header', {}, h('h1', {}, 'ag-opt'), contents.grammars.length > 1 ? choice : h('code', {}, name),
      badge(outcome), h('pre', {id: 'verdict'}, this.grammar.text.trim()));
  }

  /** @param {Finding} finding */
  drawFinding({id, severity, message, place, cycle}, isAlike = false) {
    const top = cycle?.steps[0].production;
    return h('a', {href: this.linkTo('finding', id), class: isAlike ? 'row alike' : 'row'},
      h('span', {}, ...withCode(message)),
      h('small', {}, badge(severity), ` #${id + 1}`, top && ` · ${top}`, place && ` · ${spellPlace(place)}`));
  }

  /** Cycles that are alike stand under the first of them, as in the text report. */
  groupFindings() {
    /** @type {Map<number, Finding[]>} */
    const groups = new Map();
    for (const finding of this.grammar.findings) {
      const key = finding.group ?? -1 - finding.id;
      if (!groups.get(key)?.push(finding)) groups.set(key, [finding]);
    }
    return [...groups.values()].map(([first, ...rest]) => () => h('div', {}, this.drawFinding(first),
      rest.length > 0 && h('details', {}, h('summary', {}, countOf(rest.length, 'similar cycle')),
        ...rest.map((finding) => this.drawFinding(finding, true)))));
  }

  /** @param {string} text */
  matches(text) {
    return this.search.value.toLowerCase().split(/\s+/).every((word) => text.toLowerCase().includes(word));
  }

  /** @param {Entry} entry */
  isWanted({name, status}) {
    return this.matches(`${name} ${status}`);
  }

  fillList() {
    const isSearching = this.search.value.trim() !== '';
    const findings = this.grammar.findings.filter(({message, notes, cycle, place}) =>
      this.matches([message, spellPlace(place), ...[...notes, ...cycle?.steps ?? []].map((note) => note.message)].join(' ')));
    const attributes = isSearching ? this.attributes.filter((entry) => this.isWanted(entry)) : this.attributes;

    const tab = (/** @type {string} */ name, /** @type {string} */ label) =>
      button({id: `${name}s`, 'aria-pressed': String(this.tab === name)}, () => {
        this.tab = name;
        this.fillList();
      }, label);
    this.tabs.replaceChildren(tab('finding', `Findings (${findings.length})`),
      tab('attribute', `Attributes (${attributes.length})`));
    this.filters.replaceChildren(...statuses.flatMap((status) => {
      const count = attributes.filter((entry) => entry.status === status).length;
      return this.tab === 'finding' || (!count && this.status !== status) ? [] :
        button({id: status, 'aria-pressed': String(this.status === status)}, () => {
          this.status = this.status === status ? '' : status;
          this.fillList();
        }, badge(status, `${count} ${status}`));
    }));

    if (this.tab === 'attribute') {
      this.rowsLeft = attributes.filter(({status}) => !this.status || status === this.status).map((entry) => () =>
        h('a', {href: this.linkTo('attribute', entry.id), class: 'row'}, code(entry.name),
          h('small', {}, badge(entry.status), entry.accepted && ' · accepted', entry.kind && ` · ${entry.kind}`)));
    } else {
      this.rowsLeft = isSearching ? findings.map((finding) => () => this.drawFinding(finding)) : this.groupFindings();
    }
    this.list.replaceChildren(this.rowsLeft.length ? '' : h('p', {class: 'empty'}, 'None.'));
    this.list.scrollTop = 0;
    this.addRows();
    this.markChosen();
  }

  addRows() {
    this.list.append(...this.rowsLeft.splice(0, rowsAtOnce).map((draw) => draw()));
  }

  findChosen() {
    return this.list.querySelector(`[href="${this.chosen}"]`);
  }

  markChosen() {
    const row = this.findChosen();
    row?.closest('details')?.setAttribute('open', '');
    markCurrent(this.list, row);
  }

  /** @param {URLSearchParams} address */
  show(address) {
    const entry = this.grammar.entries[Number(address.get('attribute') ?? NaN)];
    const finding = this.grammar.findings[Number(address.get('finding') ?? NaN)] ??
      this.grammar.findings.find(({severity}) => severity !== 'remark');
    const tab = entry || !finding ? 'attribute' : 'finding';
    this.chosen = entry ? this.linkTo(tab, entry.id) : finding ? this.linkTo(tab, finding.id) : '';
    // A link may lead to an attribute that the search or the filter hides.
    const isHidden = entry?.status && !(this.isWanted(entry) && (!this.status || this.status === entry.status));
    if (isHidden) this.search.value = this.status = '';
    if (isHidden || tab !== this.tab || !this.list.hasChildNodes()) {
      this.tab = tab;
      this.fillList();
    }
    while (entry?.status && this.rowsLeft.length && !this.findChosen()) this.addRows();
    this.markChosen();
    if (entry) this.detail.showEntry(entry);
    else if (finding) this.detail.showFinding(finding);
    else this.detail.showNothing();
  }

  /** @param {1 | -1} by */
  chooseRow(by) {
    const rows = [...this.list.querySelectorAll('a')];
    rows[rows.findIndex((row) => row.hasAttribute('aria-current')) + by]?.click();
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
    if (document.querySelector('dialog[open]')) return;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = event.target === this.search ? {
      Enter: () => {
        this.search.blur();
        this.list.querySelector('a')?.click();
      },
    } : {
      ArrowLeft: () => this.detail.move(-1),
      ArrowRight: () => this.detail.move(1),
      j: () => this.chooseRow(1),
      k: () => this.chooseRow(-1),
      '?': () => document.getElementById('explain')?.click(),
      '/': () => this.search.select(),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
}

/** @type {Page | undefined} */
let page;

function followAddress() {
  const address = new URLSearchParams(location.hash.slice(1));
  let index = Number(address.get('grammar') ?? NaN);
  if (!contents.grammars[index]) {
    const worst = ['bad input', 'failed', 'undecided', 'passed'].find((outcome) =>
      contents.grammars.some((each) => each.outcome === outcome));
    index = contents.grammars.findIndex(({outcome}) => outcome === worst);
  }
  if (page?.index !== index) {
    page?.root.remove();
    page = new Page(index);
    document.body.append(page.root);
  }
  page.show(address);
}

addEventListener('hashchange', followAddress);
addEventListener('keydown', (event) => page?.press(event));
followAddress();
