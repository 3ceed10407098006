//! Keeps the HTTP headers on a whitelist, in their usual spelling:
//! `cargo run --example headers ['Name: value' ...]`.

use phf_filter::{Set, phf_set};

static FORWARDED: Set<&str> = phf_set! {
    ignore_case = true;
    "Accept", "Accept-Encoding", "Accept-Language", "Content-Length", "Content-Type", "Host",
    "If-Modified-Since", "If-None-Match", "Range", "User-Agent",
};

fn main() {
    let mut headers: Vec<String> = std::env::args().skip(1).collect();
    if headers.is_empty() {
        headers =
            ["host: example.org", "ACCEPT-ENCODING: gzip", "Cookie: id=7"].map(String::from).into();
    }
    for header in &headers {
        match header
            .split_once(':')
            .and_then(|(name, value)| Some((FORWARDED.get_key(name)?, value)))
        {
            Some((name, value)) => println!("{name}:{value}"),
            None => eprintln!("dropped {header}"),
        }
    }
}
