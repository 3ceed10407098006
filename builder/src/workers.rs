//! Threads and progress. Work is cut up by the keys alone, so no result depends on either.

use std::sync::{Arc, Mutex, PoisonError};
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
    /// Runs `work` on each job, and returns the results in the jobs' order.
    pub(crate) fn map<J: Send, R: Send>(
        &self,
        jobs: impl ExactSizeIterator<Item = J> + Send,
        work: impl Fn(J) -> R + Sync,
    ) -> Vec<R> {
        let threads = match self.threads {
            _ if jobs.len() < 2 => 1,
            0 => thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        };
        let helpers = threads.min(jobs.len()).saturating_sub(1);
        let mut results: Vec<Option<R>> = (0..jobs.len()).map(|_| None).collect();
        let queue = Mutex::new(jobs.zip(&mut results));
        let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = || {
            while let Some((job, result)) = next() {
                *result = Some(work(job));
            }
        };
        thread::scope(|scope| {
            for _ in 0..helpers {
                // If a thread cannot start, the others do its share.
                _ = thread::Builder::new().spawn_scoped(scope, drain);
            }
            drain();
        });
        drop(queue);
        results.into_iter().flatten().collect()
    }

    /// Runs `work` on consecutive chunks of `items`, each with the index of its first item.
    pub(crate) fn map_chunks<T: Send, R: Send>(
        &self,
        items: &mut [T],
        work: impl Fn(usize, &mut [T]) -> R + Sync,
    ) -> Vec<R> {
        self.map(items.chunks_mut(CHUNK).enumerate(), |(number, chunk)| work(number * CHUNK, chunk))
    }

    /// Computes a word for each of `len` indexes, in parallel, and consumes them in order. It goes
    /// in waves that share one buffer, as fresh memory for all would cost more than the work.
    /// Both functions get the index of their first word, and `consume` may change `state`.
    pub(crate) fn stream<S: Sync + ?Sized>(
        &self,
        len: usize,
        state: &mut S,
        compute: impl Fn(&S, usize, &mut [u64]) + Sync,
        mut consume: impl FnMut(&mut S, usize, &[u64]),
    ) {
        const WAVE: usize = 16 * CHUNK;
        let mut buffer = vec![0; len.min(WAVE)];
        for first in (0..len).step_by(WAVE) {
            let wave = &mut buffer[..WAVE.min(len - first)];
            self.map_chunks(wave, |offset, chunk| compute(state, first + offset, chunk));
            consume(state, first, wave);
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
