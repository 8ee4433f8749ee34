// A cycle, its tree, and an attribute among its neighbours.
/* global h, svg, button, badge, code, countOf, spellPlace */
/* exported drawCycle, drawTree, drawNeighbours */

/**
 * A column of boxes, with an arrow from each to the next, and one from the last back to the first.
 * @param {Cycle} cycle
 * @param {(step: number) => void} choose
 * @param {(entry: number) => string} linkTo
 */
function drawCycle(cycle, choose, linkTo) {
  const items = cycle.steps.map((step, i) => h('li', {class: step.kind},
    h('div', {class: 'box'},
      button({'data-step': String(i)}, () => choose(i), h('span', {class: 'number'}, String(i + 1)),
        code(step.name), step.production && h('small', {}, step.production)),
      step.entry >= 0 && h('a', {href: linkTo(step.entry), 'aria-label': `Neighbours of ${step.name}`,
        title: 'Show its neighbours'}, '⇄')),
    h('div', {class: 'arrow'}, {uncertain: 'may need', copy: 'copies'}[step.kind] ?? 'needs',
      i + 1 === cycle.length && ' step 1')));
  if (cycle.length > items.length) {
    items.push(h('li', {}, `${countOf(cycle.length - items.length, 'step')} more; -unfold prints all`));
  }
  return h('ol', {class: 'cycle'}, ...items);
}

/**
 * Each node says which steps it holds. Subtrees that do not matter are left out.
 * @param {Cycle} cycle
 * @param {(step: number) => void} choose
 */
function drawTree({tree, steps}, choose) {
  const letter = 7.3, gap = 14, boxHeight = 36, rowHeight = 60;
  const nodes = tree.map((node, id) => {
    const held = steps.flatMap((step, i) => step.node === id ? [i] : []);
    const caption = held.length === 0 ? '' : `step${held.length > 1 ? 's' : ''} ` +
      held.slice(0, 6).map((i) => i + 1).join(', ') + (held.length > 6 ? ', …' : '');
    const width = Math.max(node.operator.length, caption.length * 0.85) * letter + 20;
    return {...node, held, caption, width, below: 0, left: 0, x: 0, y: 4};
  });
  // A child comes after its parent, so widths add up backwards, and places are handed out forwards.
  const span = (/** @type {typeof nodes[0]} */ node) => Math.max(node.width + gap, node.below);
  for (const node of nodes.slice(1).reverse()) nodes[node.parent].below += span(node);
  for (const node of nodes) {
    const parent = nodes[node.parent];
    const start = parent ? parent.left : 0;
    if (parent) {
      parent.left += span(node);
      node.y = parent.y + rowHeight;
    }
    node.x = start + span(node) / 2;
    node.left = node.x - node.below / 2;
  }
  const edges = nodes.slice(1).flatMap(({x, y, parent, child}) => [
    svg('path', {d: `M${nodes[parent].x},${nodes[parent].y + boxHeight} v7 H${x} V${y}`}),
    svg('text', {x: x + 5, y: y - 5, class: 'child'}, child),
  ]);
  const boxes = nodes.map(({x, y, width, operator, caption, held}, id) => {
    const box = svg('g', {'data-node': id, class: held.length ? 'held' : 'idle'},
      svg('rect', {x: x - width / 2, y, width, height: boxHeight, rx: 6}),
      svg('text', {x, y: y + (caption ? 15 : 22)}, operator), svg('text', {x, y: y + 29, class: 'caption'}, caption));
    if (held.length) box.addEventListener('click', () => choose(held[0]));
    return box;
  });
  const width = Math.max(span(nodes[0]), ...nodes.map(({x, child}) => x + 8 + child.length * letter));
  const height = Math.max(...nodes.map(({y}) => y)) + boxHeight + 4;
  return svg('svg', {class: 'tree', width, height, role: 'img', 'aria-label': 'A tree that has the cycle'},
    ...edges, ...boxes);
}

/**
 * @param {Entry} entry
 * @param {{needs: Neighbour[], neededBy: Neighbour[]}} others
 * @param {(entry: number) => string} linkTo
 * @param {(note: Note) => void} show
 */
function drawNeighbours(entry, {needs, neededBy}, linkTo, show) {
  /**
   * @param {string} title
   * @param {Neighbour[]} neighbours
   * @param {(other: string) => string} describe
   */
  const column = (title, neighbours, describe) => h('section', {},
    h('h3', {}, `${title} (${neighbours.length})`),
    h('ul', {}, ...[...neighbours]
      .sort((a, b) => Number(b.mayBeOnCycle) - Number(a.mayBeOnCycle) ||
        Number(!a.entry.status) - Number(!b.entry.status) || a.entry.name.localeCompare(b.entry.name))
      .map(({entry: other, place, mayBeOnCycle}) => h('li', {},
        h('span', {class: 'loop', title: mayBeOnCycle ? 'This step may be on a cycle' : ''}, mayBeOnCycle && '↻'),
        h('a', {href: linkTo(other.id)}, code(other.name), other.status && h('small', {}, ` ${other.kind}`)),
        badge(other.status || other.kind),
        place && button({class: 'link', title: spellPlace(place)},
          () => show({message: describe(other.name), place}), 'source')))));
  return h('div', {class: 'neighbours'},
    column('Needed by', neededBy, (other) => `'${other}' needs '${entry.name}'`),
    column('Needs', needs, (other) => `'${entry.name}' needs '${other}'`));
}
