//! Replies that are slow to make and never change. All the readers of one share it.

use std::collections::BTreeMap;
use std::sync::Arc;

use bytes::Bytes;
use memmap2::MmapMut;

#[derive(Default)]
pub(super) struct Cache(BTreeMap<usize, Arc<Entry>>);

struct Entry {
    bytes: MmapMut,
    charged: usize,
}

/// An entry is in use until its last reader is dropped.
struct Reader(Arc<Entry>);

impl AsRef<[u8]> for Reader {
    fn as_ref(&self) -> &[u8] {
        &self.0.bytes
    }
}

impl Cache {
    pub fn get(&self, key: usize) -> Option<Bytes> {
        let entry = Arc::clone(self.0.get(&key)?);
        Some(Bytes::from_owner(Reader(entry)))
    }

    /// The key must be new.
    pub fn insert(&mut self, key: usize, bytes: MmapMut, charged: usize) -> Bytes {
        self.0.insert(key, Arc::new(Entry { bytes, charged }));
        self.get(key).expect("it is there now")
    }

    /// Drops idle entries to free at least `bytes`, and says how much that was. If they are not
    /// enough, it drops none.
    ///
    /// Clients go through the keys in order. So the last goes first: dropping the oldest would
    /// always drop the one that the next client wants.
    pub fn evict(&mut self, bytes: usize) -> Option<usize> {
        let is_worth_dropping = |it: &Arc<Entry>| Arc::strong_count(it) == 1 && it.charged > 0;
        let mut candidates = self.0.iter().rev().filter(|(_, it)| is_worth_dropping(it));
        let (mut chosen, mut freed) = (Vec::new(), 0);
        while freed < bytes {
            let (&key, entry) = candidates.next()?;
            chosen.push(key);
            freed += entry.charged;
        }
        for key in chosen {
            self.0.remove(&key);
        }
        Some(freed)
    }
}
