//! Checks mail addresses against a blocklist: `cargo run --example blocklist [ADDRESS ...]`.
//!
//! A small approximate filter clears nearly every address. Only its hits reach the exact check,
//! which here is a second table and in a service might be a database.

use phf_filter::{Filter, Set, phf_filter, phf_set};

static MAYBE_BLOCKED: Filter<&str> = phf_filter! {
    fpr = 0.01, ignore_case = true, file = "examples/data/blocked_domains.txt", comment = "#"
};
static BLOCKED: Set<&str> = phf_set! {
    ignore_case = true, file = "examples/data/blocked_domains.txt", comment = "#"
};

/// The listed domain that covers this one: itself, or one above it.
fn blocked_by(domain: &str) -> Option<&'static str> {
    MAYBE_BLOCKED.longest_suffix_at(domain, b'.')?;
    let len = BLOCKED.longest_suffix_at(domain, b'.')?;
    BLOCKED.get_key(&domain[domain.len() - len..])
}

fn main() {
    let mut addresses: Vec<String> = std::env::args().skip(1).collect();
    if addresses.is_empty() {
        addresses = ["info@example.org", "x1@EU.Burner.example"].map(String::from).into();
    }
    for address in &addresses {
        match address.rsplit_once('@').map(|(_, domain)| blocked_by(domain)) {
            None => println!("{address}: not a mail address"),
            Some(None) => println!("{address}: allowed"),
            Some(Some(domain)) => println!("{address}: blocked, as {domain}"),
        }
    }
}
