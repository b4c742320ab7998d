/**
 * The groups of nodes that reach each other (Tarjan's strongly connected components), each after all the groups
 * that it reaches. It keeps its own stack: a chain of lazy imports can be longer than the call stack is deep.
 */
export function stronglyConnectedComponents<Node>(nodes: Node[], edgesOf: (node: Node) => Node[]): Node[][] {
  const components: Node[][] = []
  const lowest = new Map<Node, number>()
  const pending: Node[] = []
  const path: { node: Node; index: number; edges: Node[] }[] = []
  const enter = (node: Node): void => {
    lowest.set(node, pending.length)
    path.push({ node, index: pending.length, edges: [...edgesOf(node)] })
    pending.push(node)
  }

  for (const root of nodes) {
    if (!lowest.has(root)) enter(root)
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.edges.at(-1)
      if (next === undefined) {
        path.pop()
        if (lowest.get(step.node) !== step.index) continue
        components.push(pending.splice(step.index))
        for (const member of components.at(-1)!) lowest.set(member, Infinity)
      } else if (!lowest.has(next)) enter(next)
      else lowest.set(step.node, Math.min(lowest.get(step.node)!, lowest.get(step.edges.pop()!)!))
    }
  }
  return components
}
