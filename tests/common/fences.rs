//! Bytes that lie against unreadable pages, where any stray read faults.

/// Readable pages between two unreadable ones. They are never unmapped.
pub fn fenced(at_least: usize) -> &'static mut [u8] {
    // SAFETY: a fresh private mapping, of which only the pages made accessible are handed out.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let len = at_least.next_multiple_of(page);
        let start = libc::mmap(
            std::ptr::null_mut(),
            len + 2 * page,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANON,
            -1,
            0,
        );
        assert_ne!(start, libc::MAP_FAILED);
        let inside = start.byte_add(page);
        assert_eq!(libc::mprotect(inside, len, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(inside.cast(), len)
    }
}

/// Keys of every length from 0 to 300, against each of the two fences.
pub fn edge_keys() -> Vec<&'static [u8]> {
    let pages = fenced(300);
    pages.fill(b'K');
    let pages = &*pages;
    (0..=300).flat_map(|len| [&pages[..len], &pages[pages.len() - len..]]).collect()
}

/// A copy whose last byte is the last readable one.
pub fn against_the_end(image: &[u8]) -> &'static [u8] {
    let pages = fenced(image.len());
    let start = pages.len() - image.len();
    pages[start..].copy_from_slice(image);
    &pages[start..]
}
