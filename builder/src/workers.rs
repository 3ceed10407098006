//! Threads and progress. Work is cut up by the keys alone, so no result depends on either.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::{fmt, thread};

/// Jobs with fewer keys than this stay on one thread.
pub(crate) const CHUNK: usize = 1 << 15;

/// How far a build has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The keys placed so far. It starts again if the search does.
    pub done: usize,
    /// All the keys. The last call has `done == total`.
    pub total: usize,
}

/// How a build runs.
#[derive(Clone, Default)]
pub struct Workers {
    /// Zero for all cores.
    pub(crate) threads: usize,
    pub(crate) progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl fmt::Debug for Workers {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Workers").field("threads", &self.threads).finish_non_exhaustive()
    }
}

impl Workers {
    /// Runs `work` on each of `count` items, in any order. What starts threads is compiled once, as a
    /// copy for each caller was a tenth of this crate's build.
    fn each(&self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        let threads = match self.threads {
            _ if count < 2 => 1,
            0 => thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        let taken = AtomicUsize::new(0);
        let drain = || loop {
            match taken.fetch_add(1, Relaxed) {
                number if number < count => work(number),
                _ => break,
            }
        };
        thread::scope(|scope| {
            for _ in 1..threads.min(count) {
                // If a thread cannot start, the others do its share.
                _ = thread::Builder::new().spawn_scoped(scope, drain);
            }
            drain();
        });
    }

    /// Runs `work` on each number below `count`, and returns the results in order.
    pub(crate) fn map<R: Send + Sync>(
        &self,
        count: usize,
        work: &(dyn Fn(usize) -> R + Sync),
    ) -> Vec<R> {
        let mut cells = Vec::new();
        while cells.len() < count {
            cells.push(OnceLock::new());
        }
        self.each(count, &|number| _ = cells[number].set(work(number)));
        let mut results = Vec::with_capacity(count);
        for cell in &mut cells {
            if let Some(result) = cell.take() {
                results.push(result);
            }
        }
        results
    }

    /// Runs `work` on consecutive chunks of `items`, each with the index of its first item.
    pub(crate) fn map_chunks<T: Send>(
        &self,
        items: &mut [T],
        work: &(dyn Fn(usize, &mut [T]) + Sync),
    ) {
        let count = items.len().div_ceil(CHUNK);
        let queue = Mutex::new(items.chunks_mut(CHUNK).enumerate());
        self.each(count, &|_| {
            let next = queue.lock().unwrap_or_else(PoisonError::into_inner).next();
            if let Some((number, chunk)) = next {
                work(number * CHUNK, chunk);
            }
        });
    }

    /// Computes a word for each of `len` indexes, in parallel, and consumes them in order. It goes
    /// in waves that share one buffer, as fresh memory for all would cost more than the work.
    /// Both functions get the index of their first word, and `consume` may change `image`.
    #[allow(clippy::type_complexity)]
    pub(crate) fn stream(
        &self,
        len: usize,
        image: &mut [u8],
        compute: &(dyn Fn(&[u8], usize, &mut [u64]) + Sync),
        consume: &mut dyn FnMut(&mut [u8], usize, &[u64]),
    ) {
        const WAVE: usize = 16 * CHUNK;
        let mut buffer = vec![0; len.min(WAVE)];
        for first in (0..len).step_by(WAVE) {
            let wave = &mut buffer[..WAVE.min(len - first)];
            self.map_chunks(wave, &|offset, chunk| compute(image, first + offset, chunk));
            consume(image, first, wave);
        }
    }

    pub(crate) fn report(&self, done: usize, total: usize) {
        if let Some(progress) = &self.progress {
            progress(Progress { done, total });
        }
    }

    /// A function that adds to the keys placed and reports the sum, one call at a time.
    pub(crate) fn counter(&self, total: usize) -> impl Fn(usize) + Sync {
        let done = Mutex::new(0);
        move |more| {
            let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
            *done += more;
            if *done < total {
                self.report(*done, total);
            }
        }
    }
}
