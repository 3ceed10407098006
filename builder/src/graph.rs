//! A graph with an edge for each key, and the vertex values that make it a perfect hash.

use crate::error::Error;
use crate::limits::MAX_SLOTS;

/// The graph behind an order-preserving perfect hash: edge i is the i-th key.
///
/// ```
/// use phf_filter::builder::Graph;
///
/// let graph = Graph::new(4, [(0, 1, "a"), (1, 2, "b"), (1, 3, "c")])?;
/// let values = graph.vertex_values().expect("a tree has no cycle");
/// assert_eq!((values[1] + values[3]) % 4, 2);
/// assert!(graph.to_svg().starts_with("<svg"));
/// # Ok::<(), phf_filter::builder::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph {
    pub(crate) vertices: usize,
    pub(crate) edges: Vec<(usize, usize)>,
    pub(crate) labels: Vec<String>,
}

impl Graph {
    /// A graph from each edge's two vertices and its label.
    ///
    /// # Errors
    /// If an edge names a vertex that is not below `vertices`, or there are too many of those.
    pub fn new<L: Into<String>>(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize, L)>,
    ) -> Result<Self, Error> {
        if vertices > MAX_SLOTS {
            return Err(Error::too_large("the number of vertices", MAX_SLOTS));
        }
        let (edges, labels): (Vec<_>, _) =
            edges.into_iter().map(|(from, to, label)| ((from, to), label.into())).unzip();
        if let Some(index) = edges.iter().position(|&(from, to)| from.max(to) >= vertices) {
            let reason = format!(
                "edge {index} joins {:?}, but there are only {vertices} vertices",
                edges[index]
            );
            return Err(Error::option("vertices", reason));
        }
        Ok(Graph { vertices, edges, labels })
    }

    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.vertices
    }

    /// The two vertices of each edge.
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// A value for each vertex, such that the two of edge i sum to i, modulo the number of
    /// vertices. `None` if the graph has a cycle.
    pub fn vertex_values(&self) -> Option<Vec<usize>> {
        vertex_values(self.vertices, &self.edges, self.vertices, |_| 0)
    }

    /// Draws the graph: each component as a tree, each vertex with its number and its value.
    pub fn to_svg(&self) -> String {
        crate::svg::draw(self)
    }
}

/// Strips leaves until no edge is left, then gives each leaf, last first, the value its edge needs.
/// A vertex that no edge constrains gets its `free_value`.
pub(crate) fn vertex_values(
    vertices: usize,
    edges: &[(usize, usize)],
    modulus: usize,
    free_value: impl Fn(usize) -> usize,
) -> Option<Vec<usize>> {
    // For each vertex, its degree and the XOR of its edges' numbers: at a leaf, the one edge.
    let incident = &mut vec![(0u32, 0u32); vertices][..];
    for (edge, &(from, to)) in edges.iter().enumerate() {
        for vertex in [from, to] {
            incident[vertex] = (incident[vertex].0 + 1, incident[vertex].1 ^ edge as u32);
        }
    }
    let other_end =
        |edge: u32, vertex: usize| edges[edge as usize].0 ^ edges[edge as usize].1 ^ vertex;
    let mut stripped = Vec::with_capacity(edges.len());
    for start in 0..vertices {
        let mut leaf = start;
        while let (1, edge) = incident[leaf] {
            stripped.push((leaf, edge));
            incident[leaf].0 = 0;
            leaf = other_end(edge, leaf);
            incident[leaf] = (incident[leaf].0 - 1, incident[leaf].1 ^ edge);
        }
    }
    if stripped.len() < edges.len() {
        return None;
    }
    let mut values: Vec<usize> = (0..vertices).map(free_value).collect();
    for &(leaf, edge) in stripped.iter().rev() {
        values[leaf] = (edge as usize + modulus - values[other_end(edge, leaf)]) % modulus;
    }
    Some(values)
}
