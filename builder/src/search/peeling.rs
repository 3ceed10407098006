//! Gives the vertices of a graph without cycles the values that its edges ask for.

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
