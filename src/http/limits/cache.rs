//! Replies that are slow to make and never change. Each is made once, and its readers share it.

use std::sync::{Arc, Mutex, PoisonError};

use bytes::Bytes;

use super::guard::with_guard;

/// Its names are fixed at the start. An entry is locked while it is being made.
pub(crate) struct Cache(Vec<(&'static str, Entry)>);

type Entry = Mutex<Option<Arc<Bytes>>>;

impl Cache {
    pub fn new(names: impl Iterator<Item = &'static str>) -> Self {
        Self(names.map(|name| (name, Entry::default())).collect())
    }

    /// It never waits.
    pub fn get(&self, name: &str) -> Option<Bytes> {
        self.entry(name).try_lock().ok()?.as_ref().map(share)
    }

    /// It waits for any other thread that is making the same entry.
    pub fn get_or_make<E>(
        &self,
        name: &str,
        make: impl FnOnce() -> Result<Bytes, E>,
    ) -> Result<Bytes, E> {
        let locked = self.entry(name).lock();
        let mut entry = locked.unwrap_or_else(PoisonError::into_inner);
        Ok(match &*entry {
            Some(kept) => share(kept),
            None => share(entry.insert(Arc::new(make()?))),
        })
    }

    /// Drops one entry that nobody is reading, and says whether there was one.
    ///
    /// Clients go through the names in order. So the last goes first: dropping the oldest would
    /// always drop the one that the next client wants.
    pub fn evict(&self) -> bool {
        let is_idle = |kept: &mut Arc<Bytes>| Arc::strong_count(kept) == 1;
        let mut entries = self.0.iter().rev().flat_map(|(_, entry)| entry.try_lock());
        entries.any(|mut entry| entry.take_if(is_idle).is_some())
    }

    fn entry(&self, name: &str) -> &Entry {
        let found = self.0.iter().find(|(known, _)| *known == name);
        &found.expect("it is one of the cache's names").1
    }
}

/// The entry counts as being read until the last clone of these bytes is dropped.
fn share(kept: &Arc<Bytes>) -> Bytes {
    with_guard(Bytes::clone(kept), Arc::clone(kept))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_is_made_once_and_the_last_idle_one_is_evicted() {
        let names = ["a", "b", "c"];
        let cache = Cache::new(names.into_iter());
        let kept = || names.map(|name| cache.get(name).is_some());
        assert_eq!(cache.get_or_make("a", || Err(())), Err(()));
        for name in names {
            cache
                .get_or_make(name, || Ok::<_, ()>(name.into()))
                .unwrap();
        }
        let reader = cache.get_or_make("c", || Err(())).unwrap();
        assert!(cache.evict() && kept() == [true, false, true]);
        assert!(cache.evict() && !cache.evict() && reader == "c");
        drop(reader);
        assert!(cache.evict() && kept() == [false; 3]);
    }
}
