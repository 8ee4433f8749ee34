// The finding or the attribute that is chosen.
/* global h, button, badge, code, countOf, spellPlace, withCode, markCurrent, drawCycle, drawTree, drawNeighbours, drawHelp,
   openHelp, loadNeighbours, showSource */
/* exported Detail */

class Detail {
  /**
   * @param {HTMLElement} root
   * @param {Grammar} grammar
   * @param {(kind: string, id: number) => string} linkTo
   */
  constructor(root, grammar, linkTo) {
    this.root = root;
    this.grammar = grammar;
    this.linkTo = linkTo;
    this.linkToEntry = (/** @type {number} */ id) => linkTo('attribute', id);
    this.idsByName = new Map(grammar.entries.filter((e) => e.status).map((e) => [e.name.split('(')[0], e.id]));
    this.caption = h('p', {id: 'caption', 'aria-live': 'polite'});
    this.source = h('section', {id: 'source'});
    /** @type {Step[]} */
    this.steps = [];
    this.current = -1;
  }

  /** @param {Note} note */
  showNote({message, place}, prefix = '') {
    this.current = -1;
    markCurrent(this.root, null);
    this.caption.replaceChildren(h('span', {}, prefix && h('b', {}, prefix), ...withCode(message)));
    showSource(this.source, place);
  }

  /** @param {number} index */
  showStep(index) {
    const step = this.steps[index];
    this.showNote(step, `Step ${index + 1} of ${this.steps.length}: `);
    this.current = index;
    for (const [part, item] of [['.cycle', `[data-step="${index}"]`], ['.tree', `[data-node="${step.node}"]`]]) {
      const drawing = this.root.querySelector(part);
      if (drawing) markCurrent(drawing, drawing.querySelector(item));
    }
  }

  /** @param {1 | -1} by */
  move(by) {
    const count = this.steps.length;
    if (count) this.showStep(this.current < 0 ? 0 : (this.current + by + count) % count);
  }

  /**
   * Makes a link of each attribute that a note lists.
   * @param {string} message
   */
  withLinks(message) {
    const words = withCode(message).map((part) => typeof part === 'string' ? part.split(/([^\s,;]+)/) : part).flat();
    return words.map((part) => {
      const id = typeof part === 'string' ? this.idsByName.get(part) : undefined;
      return id === undefined ? part : h('a', {href: this.linkToEntry(id)}, part);
    });
  }

  /**
   * @param {Child[]} heading
   * @param {Cycle | undefined} cycle
   * @param {string} title Of the cycle.
   * @param {Child} below What stands under the source.
   */
  layOut(heading, cycle, title, below) {
    this.steps = cycle?.steps ?? [];
    this.root.replaceChildren(h('div', {id: 'heading'}, ...heading), h('div', {id: 'panes'},
      cycle && h('section', {id: 'drawing'}, h('h3', {}, `${title}, in ${countOf(cycle.length, 'step')}`),
        h('div', {class: 'scroll'}, drawCycle(cycle, (i) => this.showStep(i), this.linkToEntry))),
      h('div', {id: 'reading'},
        h('div', {id: 'stepper'},
          cycle && button({id: 'previous', 'aria-label': 'Previous step'}, () => this.move(-1), '←'),
          cycle && button({id: 'next', 'aria-label': 'Next step'}, () => this.move(1), '→'), this.caption),
        this.source, below)));
  }

  /** @param {Finding} finding */
  showFinding(finding) {
    const {cycle} = finding;
    const at = (/** @type {Note} */ note) =>
      note.place && button({class: 'link'}, () => this.showNote(note), spellPlace(note.place));
    const tree = cycle && cycle.size > 0 && h('section', {id: 'below'}, h('h3', {}, 'A tree that has this cycle'),
      h('div', {class: 'scroll'}, cycle.tree.length ? drawTree(cycle, (i) => this.showStep(i)) :
        h('p', {class: 'empty'}, `Its ${countOf(cycle.size, 'node')} are too many to draw; -report=json has them.`)));
    const notes = h('ul', {});
    for (const note of finding.notes) {
      // -reproduce quotes its input line by line.
      const line = /^ {2}\|(?: (.*))?$/.exec(note.message);
      const listing = line && notes.querySelector('li:last-child > pre');
      if (listing) listing.append(`\n${line[1] ?? ''}`);
      else if (line) notes.append(h('li', {class: 'listing'}, h('pre', {}, line[1])));
      else notes.append(h('li', {}, ...this.withLinks(note.message), ' ', at(note)));
    }
    const help = drawHelp(finding.kind);
    this.layOut([
      help && button({id: 'explain'}, () => openHelp(help, finding), 'What it means, and how to fix it'),
      h('h2', {}, badge(finding.severity), ' ', ...withCode(finding.message), ' ', at(finding)), notes, help,
    ], cycle, cycle?.isReproduced ? 'The reproduced cycle' : cycle?.size ? 'The cycle' : 'A possible cycle', tree);
    if (cycle) this.showStep(0);
    else this.showNote(finding);
  }

  /** @param {Entry} entry */
  showEntry(entry) {
    const declaration = {message: `'${entry.name}' is declared here`, place: entry.place};
    const findings = this.grammar.findings.filter(({cycle}) => cycle?.steps.some((step) => step.entry === entry.id));
    this.layOut([
      h('h2', {}, badge(entry.status || entry.kind), ' ', code(entry.name), ' ',
        entry.status && h('small', {}, entry.kind), ' ',
        entry.place && button({class: 'link'}, () => this.showNote(declaration), spellPlace(entry.place))),
      h('p', {}, ...withCode(entry.why), entry.accepted && ' Its cycles are accepted.',
        findings.length > 0 && ' Findings that pass it: ',
        ...findings.flatMap(({id}, i) => [i > 0 && ', ', h('a', {href: this.linkTo('finding', id)}, `#${id + 1}`)])),
    ], entry.cycle, entry.cycle?.isReproduced ? 'Its shortest reproduced cycle' :
      entry.cycle?.size ? 'Its shortest shown cycle' : 'Its shortest possible cycle',
    h('section', {id: 'below'},
      drawNeighbours(entry, loadNeighbours(this.grammar, entry), this.linkToEntry, (note) => this.showNote(note))));
    const first = this.steps.findIndex((step) => step.entry === entry.id);
    if (entry.cycle) this.showStep(Math.max(first, 0));
    else this.showNote(declaration);
  }

  showNothing() {
    this.steps = [];
    this.root.replaceChildren(h('p', {class: 'empty'}, this.grammar.entries.length ?
      'Choose an attribute to see what it needs, and what needs it.' : 'There is nothing to show.'));
  }
}
