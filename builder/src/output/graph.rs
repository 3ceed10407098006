//! A graph with an edge for each key, and the vertex values that make it a perfect hash.

use crate::error::Error;
use crate::limits::MAX_SLOTS;
use crate::search::peeling::vertex_values;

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
    #[inline]
    pub fn vertex_values(&self) -> Option<Vec<usize>> {
        vertex_values(self.vertices, &self.edges, self.vertices, |_| 0)
    }
}
