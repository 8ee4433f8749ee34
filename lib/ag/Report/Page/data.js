// What Page.cpp writes, with its numbers resolved.
/* exported contents, readBlock, loadGrammar, loadNeighbours, loadLines */

/**
 * A file, a line, a column and a length. Columns count characters from 1.
 * @typedef {[number, number, number, number] | null} Place
 * @typedef {{message: string, place: Place}} Note
 * @typedef {Note & {name: string, production: string, entry: number, node: number, kind: string}} Step
 * @typedef {{operator: string, child: string, parent: number}} TreeNode
 * The length and the size also count the steps and nodes that were left out.
 * @typedef {{length: number, size: number, isReproduced?: boolean, steps: Step[], tree: TreeNode[]}} Cycle
 * @typedef {Note & {id: number, severity: string, kind: string, notes: Note[], cycle?: Cycle, group?: number}} Finding
 * @typedef {{entry: Entry, place: Place, mayBeOnCycle: boolean}} Neighbour
 * An attribute; or, if its status is empty, other code that attributes run.
 * @typedef {{id: number, name: string, kind: string, place: Place, status: string, accepted: boolean, why: string,
 *            cycle?: Cycle}} Entry
 * @typedef {{index: number, text: string, findings: Finding[], entries: Entry[]}} Grammar
 * @typedef {{length: number, size: number, steps: [number, Place, number, number, number, number, number][],
 *            tree: [number, number, number][]}} PackedCycle
 * @typedef {{text: string, strings: string[],
 *            findings: (Note & {severity: string, kind: string, notes: [number, Place][], cycle?: PackedCycle})[],
 *            entries?: [number, number, Place, number, boolean, number, PackedCycle?][]}} PackedGrammar
 */

/** @param {string} id */
function readBlock(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? 'null');
}

/** @type {{grammars: {name: string, outcome: string}[], files: string[]}} */
const contents = readBlock('contents');

/**
 * @param {PackedCycle | undefined} cycle
 * @param {string[]} text
 * @returns {Cycle | undefined}
 */
function unpackCycle(cycle, text) {
  return cycle && {
    ...cycle,
    steps: cycle.steps.map(([message, place, name, production, entry, node, kind]) => (
      {message: text[message], place, name: text[name], production: text[production], entry, node, kind: text[kind]})),
    tree: cycle.tree.map(([operator, child, parent]) => ({operator: text[operator], child: text[child], parent})),
  };
}

/**
 * @param {number} index
 * @returns {Grammar}
 */
function loadGrammar(index) {
  /** @type {PackedGrammar} */
  const packed = readBlock(`grammar${index}`);
  const text = packed.strings;
  /** @type {Entry[]} */
  const entries = (packed.entries ?? []).map(([name, kind, place, status, accepted, why, cycle], id) => ({
    id, name: text[name], kind: text[kind], place, status: text[status], accepted, why: text[why],
    cycle: unpackCycle(cycle, text),
  }));
  // What is said of the input comes after what the checks found, unless it is an error.
  const isAside = (/** @type {{severity: string, kind: string}} */ {severity, kind}) =>
    kind === 'input' && severity !== 'error';
  const findings = packed.findings.sort((a, b) => Number(isAside(a)) - Number(isAside(b))).map((finding, id) => ({
    ...finding, id, cycle: unpackCycle(finding.cycle, text),
    notes: finding.notes.map(([message, place]) => ({message: text[message], place})),
  }));
  return {index, text: packed.text, findings, entries};
}

/**
 * For each grammar: an entry, a place in it, and twice each entry that it needs there, plus 1 if that may be on a cycle.
 * @type {[number, Place, ...number[]][][]}
 */
const dependenciesByGrammar = [];

/**
 * @param {Grammar} grammar
 * @param {Entry} entry
 */
function loadNeighbours({index, entries}, {id}) {
  /** @type {{needs: Neighbour[], neededBy: Neighbour[]}} */
  const found = {needs: [], neededBy: []};
  for (const [from, place, ...targets] of dependenciesByGrammar[index] ??= readBlock(`dependencies${index}`)) {
    for (const target of targets) {
      const to = target >> 1, mayBeOnCycle = target % 2 > 0;
      if (from === id) found.needs.push({entry: entries[to], place, mayBeOnCycle});
      if (to === id) found.neededBy.push({entry: entries[from], place, mayBeOnCycle});
    }
  }
  return found;
}

/** @type {string[][]} */
const linesByFile = [];

/** @param {number} file */
function loadLines(file) {
  return linesByFile[file] ??= readBlock(`file${file}`).replace(/\n$/, '').split('\n');
}
