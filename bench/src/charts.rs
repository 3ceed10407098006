//! The charts in the docs.

use crate::race::{Times, time_of};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::path::Path;

/// A name, and points of false-positive rate and bits a key.
pub type Curve = (&'static str, Vec<(f64, f64)>);
type Drawn = Result<(), Box<dyn std::error::Error>>;

/// Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(86, 180, 233),
    RGBColor(213, 94, 0),
];
const FONT: (&str, i32) = ("sans-serif", 15);

pub fn lookups(path: &Path, labels: &[String], sets: &[Times]) {
    draw_lookups(path, labels, sets).expect("the lookup chart");
}

pub fn space(path: &Path, curves: &[Curve]) {
    draw_space(path, curves).expect("the space chart");
}

fn draw_lookups(path: &Path, labels: &[String], sets: &[Times]) -> Drawn {
    const SHOWN: [&str; 4] = ["Map::get", "hashify", "foldhash", "phf"];
    let area = SVGBackend::new(path, (820, 720)).into_drawing_area();
    area.fill(&WHITE)?;
    let slowest = sets
        .iter()
        .flat_map(|times| SHOWN.map(|name| time_of(times, name)))
        .flatten()
        .fold(0.0, f64::max);
    let mut chart = ChartBuilder::on(&area)
        .caption(
            "Map lookups under `if let`, mean of 2%, 50% and 98% members (shorter is faster)",
            ("sans-serif", 18),
        )
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(160)
        .build_cartesian_2d(0.0..1.1 * slowest, -(sets.len() as f64)..0.0)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .y_labels(0)
        .max_light_lines(0)
        .label_style(FONT)
        .x_label_formatter(&|ns| format!("{ns:.0}"))
        .x_desc("nanoseconds a lookup")
        .draw()?;
    let beside = |side| TextStyle::from(("sans-serif", 14)).pos(Pos::new(side, VPos::Center));
    for (index, label) in labels.iter().enumerate() {
        let (x, y) = chart.backend_coord(&(0.0, -0.5 - index as f64));
        area.draw_text(label, &beside(HPos::Right), (x - 8, y))?;
    }
    for (rank, (name, colour)) in SHOWN.into_iter().zip(COLOURS).enumerate() {
        let name_shown = if rank == 0 { "phf_filter" } else { name };
        let top = |index: usize| -0.1 - 0.2 * rank as f64 - index as f64;
        let bars = || {
            sets.iter()
                .enumerate()
                .filter_map(|(index, times)| Some((top(index), time_of(times, name)?)))
        };
        chart
            .draw_series(bars().map(|(top, time)| {
                Rectangle::new([(0.0, top), (time, top - 0.19)], colour.filled())
            }))?
            .label(name_shown)
            .legend(move |(x, y)| Rectangle::new([(x, y - 6), (x + 14, y + 6)], colour.filled()));
        chart.draw_series(bars().map(|(top, time)| {
            Text::new(format!("{time:.1}"), (time + slowest / 200.0, top - 0.1), beside(HPos::Left))
        }))?;
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperRight)
        .label_font(FONT)
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}

fn draw_space(path: &Path, curves: &[Curve]) -> Drawn {
    let area = SVGBackend::new(path, (820, 560)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption("Space against accuracy, 10,000 keys (lower is smaller)", ("sans-serif", 20))
        .margin(18)
        .x_label_area_size(44)
        .y_label_area_size(50)
        .build_cartesian_2d((1e-5..0.1f64).log_scale(), 0.0..36.0)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .label_style(FONT)
        .x_label_formatter(&|rate| format!("{rate:.0e}"))
        .y_label_formatter(&|bits| format!("{bits:.0}"))
        .x_desc("measured false-positive rate")
        .y_desc("bits a key")
        .draw()?;
    let bound = (
        "lower bound with no false negatives",
        [1e-5, 0.1].map(|rate| (rate, phf_filter::analysis::filter_min_bits_per_key(rate))).into(),
    );
    for ((name, points), colour) in curves.iter().zip(COLOURS).chain([(&bound, BLACK)]) {
        let (width, dot) = if colour == BLACK { (1, 0) } else { (2, 3) };
        chart
            .draw_series(
                LineSeries::new(points.iter().copied(), colour.filled().stroke_width(width))
                    .point_size(dot),
            )?
            .label(*name)
            .legend(move |(x, y)| {
                PathElement::new([(x, y), (x + 18, y)], colour.stroke_width(width))
            });
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperRight)
        .label_font(FONT)
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}
