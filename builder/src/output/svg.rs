//! Draws a [`Graph`]: each component as a tree that hangs from its centre, packed into rows.

use crate::output::graph::Graph;
use std::fmt::Write;

const LEVEL: usize = 84;
const RADIUS: usize = 20;
const MARGIN: usize = 16;
/// A row takes components until it has this many columns.
const ROW_COLUMNS: usize = 16;

impl Graph {
    /// Draws the graph: each component as a tree, each vertex with its number and its value.
    #[inline]
    pub fn to_svg(&self) -> String {
        draw(self)
    }
}

#[inline]
fn draw(graph: &Graph) -> String {
    // Wide enough for a label above each vertex, within reason.
    let longest = graph.labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
    let column = (8 * longest + 16).clamp(3 * RADIUS, 12 * RADIUS);
    let centres = lay_out(graph, column);
    let extent = |axis: fn(&(usize, usize)) -> usize| {
        centres.iter().flatten().map(axis).max().unwrap_or(0) + column / 2 + MARGIN
    };
    let (width, height) = (extent(|centre| centre.0), extent(|centre| centre.1));
    let (mut lines, mut labels, mut circles) = (String::new(), String::new(), String::new());
    for (&(from, to), label) in graph.edges.iter().zip(graph.labels.iter()) {
        let (Some((x1, y1)), Some((x2, y2))) = (centres[from], centres[to]) else { continue };
        // An edge bends above its lower end, so that each label has a column to itself.
        let (upper, lower) = if y1 < y2 { ((x1, y1), (x2, y2)) } else { ((x2, y2), (x1, y1)) };
        let (x, y) = if y1 == y2 {
            (x1.midpoint(x2), y1 + RADIUS + 12)
        } else {
            (lower.0, lower.1 - RADIUS - 8)
        };
        let bend = if y1 == y2 { y1 } else { lower.1 - 2 * RADIUS };
        _ = writeln!(
            lines,
            r#"<path d="M{} {}L{x} {bend}L{} {}"/>"#,
            upper.0, upper.1, lower.0, lower.1
        );
        _ = writeln!(labels, r#"<text x="{x}" y="{y}">{}</text>"#, escape(label));
    }
    let values = graph.vertex_values();
    for (vertex, centre) in centres.iter().enumerate() {
        let Some((x, y)) = centre else { continue };
        let value = values.as_ref().map_or(String::new(), |values| format!("G={}", values[vertex]));
        _ = writeln!(
            circles,
            r##"<g transform="translate({x} {y})"><circle r="{RADIUS}" fill="#eaf1fb" stroke="#3b6fb6"/><text y="-2" font-weight="bold">{vertex}</text><text y="10" font-size="9">{value}</text></g>"##
        );
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" text-anchor="middle">
<rect width="100%" height="100%" fill="white"/>
<g stroke="#999" fill="none">
{lines}</g>
<g fill="#b3401a" stroke="white" stroke-width="5" paint-order="stroke">
{labels}</g>
{circles}</svg>
"##
    )
}

/// Makes any text safe as an element's content. XML has no way to write most control characters.
#[inline]
fn escape(text: &str) -> String {
    let escape = |char: char| match char {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        '\'' => "&apos;".to_owned(),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char.escape_default().to_string(),
        _ => char.to_string(),
    };
    text.chars().map(escape).collect()
}

/// One vertex of a spanning tree, in breadth-first order.
struct Node {
    vertex: usize,
    /// The parent's position in that order. The root is its own.
    parent: usize,
    depth: usize,
}

/// The centre of each vertex that has an edge.
#[inline]
fn lay_out(graph: &Graph, column_width: usize) -> Vec<Option<(usize, usize)>> {
    let mut neighbours = vec![Vec::new(); graph.vertices];
    for &(from, to) in &graph.edges {
        neighbours[from].push(to);
        neighbours[to].push(from);
    }
    let mut visited = vec![false; graph.vertices];
    let mut trees = Vec::new();
    for vertex in 0..graph.vertices {
        if !visited[vertex] && !neighbours[vertex].is_empty() {
            trees.push(centred_tree(vertex, &neighbours, &mut visited));
        }
    }
    let depth = |tree: &[Node]| tree.last().map_or(0, |node| node.depth) + 1;
    trees.sort_by_key(|tree| std::cmp::Reverse(depth(tree)));

    let mut centres = vec![None; graph.vertices];
    let (mut left, mut top, mut row_depth) = (0, 0, 0);
    for tree in &trees {
        // Each leaf takes a column, and each parent the columns of its children.
        let mut widths = vec![0; tree.len()];
        for index in (1..tree.len()).rev() {
            widths[index] = widths[index].max(1);
            widths[tree[index].parent] += widths[index];
        }
        widths[0] = widths[0].max(1);
        if left > 0 && left + widths[0] > ROW_COLUMNS {
            (left, top, row_depth) = (0, top + row_depth, 0);
        }
        let mut next_free = vec![left; tree.len()];
        for (index, node) in tree.iter().enumerate() {
            let column = next_free[node.parent];
            next_free[node.parent] += widths[index];
            next_free[index] = column;
            let x = MARGIN + column_width * column + column_width * widths[index] / 2;
            centres[node.vertex] = Some((x, MARGIN + RADIUS + LEVEL * (top + node.depth)));
        }
        (left, row_depth) = (left + widths[0], row_depth.max(depth(tree)));
    }
    centres
}

/// A component's spanning tree, from the middle of a longest path, which keeps it shallow.
#[inline]
fn centred_tree(start: usize, neighbours: &[Vec<usize>], visited: &mut [bool]) -> Vec<Node> {
    let mut tree = spanning_tree(start, neighbours, visited);
    for halfway in [false, true] {
        tree.iter().for_each(|node| visited[node.vertex] = false);
        let mut root = &tree[tree.len() - 1];
        for _ in 0..if halfway { root.depth / 2 } else { 0 } {
            root = &tree[root.parent];
        }
        tree = spanning_tree(root.vertex, neighbours, visited);
    }
    tree
}

#[inline]
fn spanning_tree(root: usize, neighbours: &[Vec<usize>], visited: &mut [bool]) -> Vec<Node> {
    visited[root] = true;
    let mut tree = vec![Node { vertex: root, parent: 0, depth: 0 }];
    let mut parent = 0;
    while let Some(&Node { vertex, depth, .. }) = tree.get(parent) {
        for &vertex in &neighbours[vertex] {
            if !std::mem::replace(&mut visited[vertex], true) {
                tree.push(Node { vertex, parent, depth: depth + 1 });
            }
        }
        parent += 1;
    }
    tree
}
