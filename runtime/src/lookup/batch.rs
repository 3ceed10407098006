//! Many lookups at once.

use super::View;
use crate::key::Query;

impl View<'_> {
    #[inline]
    pub(crate) fn find_many<K, Q: Query<K>>(self, keys: &[Q], answers: &mut [bool]) {
        for (key, answer) in keys.iter().zip(answers) {
            *answer = key.with_probe(|probe| self.find(probe).hit);
        }
    }
}
