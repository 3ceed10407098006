//! Tables of keys that a macro cannot see, here an enum's discriminants:
//! `cargo run --example computed_keys --features builder`.
//!
//! A build script would write this source to `OUT_DIR`, for the crate to `include!`.

use phf_filter::builder::{Builder, Error};

const CLIENT_ERRORS: u16 = 400;

#[derive(Clone, Copy, Debug)]
#[repr(u16)]
enum Status {
    Ok = 200,
    Forbidden = CLIENT_ERRORS + 3,
    NotFound = CLIENT_ERRORS + 4,
}

fn main() -> Result<(), Error> {
    let statuses = [Status::Ok, Status::Forbidden, Status::NotFound];

    let known = Builder::<u16>::new().keys(statuses.map(|status| status as u16)).build_filter()?;
    println!(
        "// Built at run time: 404 is {}known.",
        if known.contains(&404) { "" } else { "not " }
    );

    let entries = statuses.map(|status| (status as u16, format!("Status::{status:?}")));
    let map = Builder::<u16>::new().entries(entries).build_map_source()?;
    println!("static STATUSES: phf_filter::Map<u16, Status> = {map};");
    Ok(())
}
