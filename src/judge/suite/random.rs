//! Randomness that is the same on every platform and in every release.
//!
//! ChaCha's stream is fixed by its specification. Ranges and shuffles are written here because
//! a library may change how it derives them, and that would change the tests' bytes.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

pub(super) struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: &str, name: &str) -> Self {
        Self(ChaCha8Rng::from_seed(
            Sha256::digest(format!("{name}\n{seed}")).into(),
        ))
    }

    /// From `least` to `most`, both included.
    pub fn between(&mut self, least: u32, most: u32) -> u32 {
        least + ((u64::from(self.0.next_u32()) * u64::from(most - least + 1)) >> 32) as u32
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() as u32 - 1) as usize]
    }

    pub fn shuffle<T>(&mut self, values: &mut [T]) {
        for index in 1..values.len() {
            values.swap(index, self.between(0, index as u32) as usize);
        }
    }

    /// `count` different numbers from `least` to `most`, in order.
    pub fn distinct(&mut self, count: usize, least: u32, most: u32) -> Vec<u32> {
        let mut is_chosen = vec![false; most as usize + 1];
        let mut chosen = Vec::with_capacity(count);
        while chosen.len() < count {
            let value = self.between(least, most);
            if !is_chosen[value as usize] {
                is_chosen[value as usize] = true;
                chosen.push(value);
            }
        }
        chosen.sort_unstable();
        chosen
    }
}
