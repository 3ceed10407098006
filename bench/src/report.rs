//! Prints tables, and puts each between its markers in the docs.

use std::path::{Path, PathBuf};

pub struct Report {
    pub publish: bool,
}

/// A row's label, and its cells by column.
pub type Row = (String, Vec<(String, String)>);

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("bench/ is in the checkout")
}

/// A count with thousands separators.
pub fn count(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", count(number / 1000), number % 1000)
    }
}

pub fn cells<const N: usize>(cells: [(&str, String); N]) -> Vec<(String, String)> {
    cells.into_iter().map(|(column, cell)| (column.to_owned(), cell)).collect()
}

impl Report {
    /// For the tables that only maintainers need.
    pub const UNPUBLISHED: Self = Report { publish: false };

    pub fn table(&self, name: &str, corner: &str, rows: &[Row]) {
        self.table_in("docs/performance.md", name, corner, rows);
    }

    /// Columns come in the order they are first seen.
    pub fn table_in(&self, page: &str, name: &str, corner: &str, rows: &[Row]) {
        let mut columns: Vec<&str> = Vec::new();
        for (column, _) in rows.iter().flat_map(|(_, cells)| cells) {
            if !columns.contains(&column.as_str()) {
                columns.push(column);
            }
        }
        let mut table = format!(
            "| {corner} | {} |\n| --- |{}\n",
            columns.join(" | "),
            " ---: |".repeat(columns.len())
        );
        for (label, cells) in rows {
            let cell = |column: &&str| {
                cells.iter().find(|(name, _)| name == column).map_or("", |(_, cell)| cell)
            };
            table += &format!(
                "| {label} | {} |\n",
                columns.iter().map(cell).collect::<Vec<_>>().join(" | ")
            );
        }
        println!("{name}\n{table}");
        if self.publish {
            let path = root().join(page);
            let page = std::fs::read_to_string(&path).expect("the page");
            let marker = format!("<!-- {name} -->\n");
            let (before, rest) =
                page.split_once(&marker).unwrap_or_else(|| panic!("the page has no {marker}"));
            let after = &rest[rest.find("<!-- end -->").expect("an end marker")..];
            std::fs::write(path, [before, &marker, &table, after].concat())
                .expect("a writable page");
        }
    }

    pub fn chart_path(&self, name: &str) -> PathBuf {
        let directory = root().join(if self.publish { "docs/images" } else { "bench/target" });
        std::fs::create_dir_all(&directory).expect("a directory for the charts");
        directory.join(format!("{name}.svg"))
    }
}
