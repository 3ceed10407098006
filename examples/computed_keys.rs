//! Keys that are constants, here an enum's discriminants: `cargo run --example computed_keys`.

use phf_filter::{Map, Set, phf_map, phf_set};

const CLIENT_ERRORS: u16 = 400;

#[derive(Clone, Copy, Debug)]
#[repr(u16)]
enum Status {
    Ok = 200,
    Forbidden = CLIENT_ERRORS + 3,
    NotFound = CLIENT_ERRORS + 4,
}

static STATUSES: Map<u16, Status> = phf_map! {
    Status::Ok as u16 => Status::Ok,
    Status::Forbidden as u16 => Status::Forbidden,
    Status::NotFound as u16 => Status::NotFound,
};

static WORTH_A_RETRY: Set<u16> = phf_set![CLIENT_ERRORS + 8, 429, 502..=504];

fn main() {
    for code in [200, 404, 408, 503] {
        let advice = if WORTH_A_RETRY.contains(&code) { "; try again" } else { "" };
        match STATUSES.get(&code) {
            Some(status) => println!("{code}: {status:?}{advice}"),
            None => println!("{code}: unknown{advice}"),
        }
    }
}
