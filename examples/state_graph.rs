//! Draws the graph of an order-preserving perfect hash of the 50 US state codes:
//! `cargo run --example state_graph --features builder > docs/images/states.svg`.

use phf_filter::builder::{Error, Graph};

const VERTICES: usize = 66;

fn main() -> Result<(), Error> {
    let edges =
        include_str!("../tests/data/us_states.txt").lines().enumerate().map(|(position, code)| {
            let [c0, c1] = [0, 1].map(|at| code.as_bytes()[at] as usize);
            (
                (15 * c0 + 29 * c1) % VERTICES,
                (50 * c0 + 61 * c1) % VERTICES,
                format!("{code} {position}"),
            )
        });
    print!("{}", Graph::new(VERTICES, edges)?.to_svg());
    Ok(())
}
