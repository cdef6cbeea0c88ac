use std::collections::BTreeMap;
use std::thread;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::*;

/// Every charge is a few of these, so that the budget is often exactly full.
const UNIT: usize = 100;

fn below(random: &mut ChaCha8Rng, bound: usize) -> usize {
    random.next_u32() as usize % bound
}

/// The size that is charged this many units.
fn size(units: usize) -> usize {
    FREE_BYTES + units * UNIT
}

/// An entry is charged 0 to 3 units.
fn units_of(key: usize) -> usize {
    key % 4
}

fn content(key: usize) -> Vec<u8> {
    vec![key as u8; size(units_of(key))]
}

/// What the budget should hold, in units.
#[derive(Default)]
struct Model {
    reservations: Vec<(Reservation, usize)>,
    /// Each kept entry, with its readers.
    entries: BTreeMap<usize, Vec<Bytes>>,
}

impl Model {
    const CAPACITY: usize = 12;

    fn held(&self, counts_idle: bool) -> usize {
        let entries = self.entries.iter();
        let entries = entries.filter(|(_, readers)| counts_idle || !readers.is_empty());
        let reserved = self.reservations.iter().map(|&(_, units)| units);
        entries.map(|(&key, _)| units_of(key)).chain(reserved).sum()
    }

    fn make_room(&mut self, units: usize) -> Result<(), RequestFault> {
        if units > Self::CAPACITY {
            let (needed, limit) = (units * UNIT, Self::CAPACITY * UNIT);
            return Err(RequestFault::NeverFits { needed, limit });
        }
        if self.held(false) + units > Self::CAPACITY {
            return Err(RequestFault::MemoryFull);
        }
        while self.held(true) + units > Self::CAPACITY {
            let mut entries = self.entries.iter().rev();
            let last = entries.find(|&(&key, readers)| readers.is_empty() && units_of(key) > 0);
            self.entries.remove(&{ *last.unwrap().0 });
        }
        Ok(())
    }
}

#[test]
fn it_refuses_and_evicts_just_as_a_plain_model_does() {
    let (gauge, mut model) = (Gauge::default(), Model::default());
    let budget = Budget::new(Model::CAPACITY * UNIT, gauge.clone());
    let random = &mut ChaCha8Rng::seed_from_u64(1);
    for _ in 0..5000 {
        let key = below(random, 10);
        match below(random, 7) {
            0 | 1 => {
                let last = model.reservations.pop_if(|_| key < 5);
                let (mut reservation, old) = last.unwrap_or((budget.empty_reservation(), 0));
                let new = below(random, Model::CAPACITY + 2);
                let result = reservation.resize(size(new));
                assert_eq!(result, model.make_room(new));
                let units = result.map_or(old, |()| new);
                model.reservations.push((reservation, units));
            }
            2 | 3 => {
                let result = budget.keep(key, &content(key));
                assert_eq!(result.clone().map(drop), model.make_room(units_of(key)));
                if let Ok(reader) = result {
                    model.entries.entry(key).or_default().push(reader);
                }
            }
            4 => model.reservations.clear(),
            _ => (model.entries.range_mut(key..)).for_each(|(_, readers)| readers.clear()),
        }
        assert_eq!(gauge.get() as usize, model.held(true) * UNIT);
        for key in 0..10 {
            let due = model.entries.contains_key(&key).then(|| content(key));
            assert!(budget.kept(key).as_deref() == due.as_deref(), "{key}");
        }
    }
}

#[test]
fn among_threads_what_fits_is_never_refused_and_a_kept_entry_is_always_found() {
    const THREADS: usize = 4;
    // Each thread uses at most 3 units at a time, so all that is in use always fits.
    let gauge = Gauge::default();
    let budget = Budget::new((3 * THREADS + units_of(99)) * UNIT, gauge.clone());
    let being_read = budget.keep(99, &content(99)).unwrap();
    let client = |seed| {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        for _ in 0..10_000 {
            let key = below(random, 24);
            if below(random, 2) == 0 {
                budget.reserve(size(units_of(key))).unwrap();
            } else {
                let kept = budget.kept(key);
                let reader = kept.unwrap_or_else(|| budget.keep(key, &content(key)).unwrap());
                assert!(reader == content(key) && budget.kept(key) == Some(reader.clone()));
            }
            assert!(budget.kept(99).is_some());
        }
    };
    thread::scope(|scope| {
        for seed in 0..THREADS as u64 {
            scope.spawn(move || client(seed));
        }
    });
    drop(being_read);
    drop(budget.reserve(size(3 * THREADS + units_of(99))).unwrap());
    assert_eq!(gauge.get(), 0);
}

#[test]
fn a_full_budget_still_has_room_for_16_kib() {
    let budget = Budget::new(0, Gauge::default());
    assert!(budget.reserve(16_384).is_ok() && budget.reserve(16_385).is_err());
}
