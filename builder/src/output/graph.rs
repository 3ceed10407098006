//! A graph with an edge for each key, and the vertex values that make it a perfect hash.

use crate::error::Error;
use crate::input::growth::make_room;
use crate::input::texts::Texts;
use crate::limits::{MAX_KEYS, MAX_SLOTS};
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
    pub(crate) labels: Texts,
}

impl Graph {
    /// A graph from each edge's two vertices and its label.
    ///
    /// # Errors
    /// If an edge names a vertex that is not below `vertices`, or there are too many of either.
    pub fn new<L: Into<String>>(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize, L)>,
    ) -> Result<Self, Error> {
        if vertices > MAX_SLOTS {
            return Err(Error::too_large("the number of vertices", MAX_SLOTS));
        }
        let mut graph = Graph { vertices, edges: Vec::new(), labels: Texts::default() };
        for (index, (from, to, label)) in edges.into_iter().enumerate() {
            if index == MAX_KEYS {
                return Err(Error::too_large("the number of edges", MAX_KEYS));
            }
            if from.max(to) >= vertices {
                let reason = format!(
                    "edge {index} joins {:?}, but there are only {vertices} vertices",
                    (from, to)
                );
                return Err(Error::option("vertices", reason));
            }
            make_room(&mut graph.edges, 1, MAX_KEYS)?;
            graph.edges.push((from, to));
            graph.labels.push(&label.into())?;
        }
        Ok(graph)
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
