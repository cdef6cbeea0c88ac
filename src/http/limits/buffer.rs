//! A growing body, charged to the budget for the memory that it takes.

use bytes::Bytes;
use memmap2::MmapMut;

use super::budget::{FREE_BYTES, Reservation};
use super::guard::with_guard;
use crate::http::App;
use crate::http::error::Error;
use crate::message::RequestFault;
use crate::os::heap;

/// The largest instance fits in this.
const MOST_ON_THE_HEAP: usize = 4 << 20;

/// After this many bytes, a body whose declared length fits on the heap gets all its room at once.
const RESERVE_ALL_AFTER: usize = 256 << 10;

pub(crate) struct Buffer {
    /// The bytes, until they outgrow the heap.
    small: Vec<u8>,
    /// Room for all that may come. Only the pages that are written to take memory.
    large: Option<MmapMut>,
    length: usize,
    capacity: usize,
    limit: usize,
    /// The limit that a refusal names.
    max_body: usize,
    reservation: Reservation,
}

impl Buffer {
    /// An empty buffer that refuses to pass `limit`.
    pub fn new(app: &App, limit: usize) -> Self {
        Self {
            small: Vec::new(),
            large: None,
            length: 0,
            capacity: 0,
            limit,
            max_body: app.config.max_body,
            reservation: app.budget.empty_reservation(),
        }
    }

    pub fn append(&mut self, data: &[u8]) -> Result<(), Error> {
        let length = self.length + data.len();
        if length > self.limit {
            return Err(RequestFault::TooLarge(self.max_body).into());
        }
        if length > self.capacity {
            self.grow_for(length)?;
        }
        match &mut self.large {
            Some(large) => large[self.length..length].copy_from_slice(data),
            None => self.small.extend_from_slice(data),
        }
        self.length = length;
        Ok(())
    }

    fn grow_for(&mut self, length: usize) -> Result<(), Error> {
        // Growing on the heap copies the bytes, so it is done in few steps: powers of four.
        let capacity = if length > MOST_ON_THE_HEAP {
            length.next_multiple_of(heap::HUGE_PAGE)
        } else if length > RESERVE_ALL_AFTER && self.limit <= MOST_ON_THE_HEAP {
            self.limit
        } else {
            1 << length
                .max(FREE_BYTES)
                .next_power_of_two()
                .ilog2()
                .next_multiple_of(2)
        };
        self.capacity = self.limit.min(capacity);
        self.reservation.resize(self.capacity)?;
        if self.capacity <= MOST_ON_THE_HEAP {
            self.small.reserve_exact(self.capacity - self.length);
        } else if self.large.is_none() {
            let mut large = heap::huge_pages(self.limit).map_err(|_| RequestFault::MemoryFull)?;
            large[..self.length].copy_from_slice(&std::mem::take(&mut self.small));
            self.large = Some(large);
        }
        Ok(())
    }

    /// Gives back the room that was not used.
    pub fn finish(mut self) -> Result<Bytes, Error> {
        self.small.shrink_to_fit();
        self.reservation.resize(self.length)?;
        Ok(match self.large {
            Some(large) => with_guard(large, self.reservation).slice(..self.length),
            None => with_guard(self.small, self.reservation),
        })
    }
}
