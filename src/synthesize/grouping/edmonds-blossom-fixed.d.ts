declare module 'edmonds-blossom-fixed' {
  /** A matching of the greatest weight: each vertex's mate, or -1. An edge is two vertices and a weight. */
  export default function blossom(edges: [number, number, number][]): number[];
}
