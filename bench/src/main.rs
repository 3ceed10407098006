//! Runs us and our peers interleaved, checks their answers, and prints the tables of
//! `docs/performance.md`. Arguments name the sections to run; `--publish` also rewrites the docs.

mod batches;
mod binaries;
mod builder;
mod charts;
mod compile;
mod dynamic;
mod longest;
mod lookups;
mod perfect_hashes;
mod phast;
mod profiles;
mod race;
mod report;
mod scratch;
mod sizes;
mod stored_maps;
mod summary;

use report::Report;

type Section = (&'static str, fn(&Report));

const SECTIONS: [Section; 21] = [
    ("maps", lookups::maps),
    ("exact", lookups::exact),
    ("streams", lookups::streams),
    ("caseless", lookups::caseless),
    ("unicode", lookups::unicode),
    ("approximate", lookups::approximate),
    ("integers", lookups::integers),
    ("small-integers", lookups::small_integers),
    ("longest", longest::run),
    ("stored", stored_maps::run),
    ("profiles", profiles::run),
    ("batches", batches::run),
    ("hashes", perfect_hashes::run),
    ("dynamic", dynamic::run),
    ("sizes", sizes::run),
    ("binaries", binaries::sizes),
    ("code", binaries::code),
    ("opening", binaries::opening),
    ("start", binaries::start),
    ("builder", builder::run),
    ("compile", compile::run),
];

fn main() {
    let mut arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, name, count] = &arguments[..]
        && flag == builder::CHILD_FLAG
    {
        return builder::child(name, count.parse().expect("a number of keys"));
    }
    let publish = arguments.extract_if(.., |argument| argument == "--publish").count() > 0;
    if let Some(unknown) =
        arguments.iter().find(|argument| SECTIONS.iter().all(|(name, _)| name != argument))
    {
        eprintln!("no section is named {unknown}; they are {:?}", SECTIONS.map(|(name, _)| name));
        std::process::exit(2);
    }
    let report = Report { publish };
    for (name, run) in SECTIONS {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            run(&report);
        }
    }
    if arguments.is_empty() {
        summary::publish(&report);
    }
}
