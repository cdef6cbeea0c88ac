//! An optimal route, produced a step at a time from the items in road order.

use std::ops::Range;
use std::sync::Arc;

use super::{Instance, Item, ROAD, Stock};

/// One thing that the truck does. Positions are in metres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Drives along the road.
    Move {
        /// Where the truck is.
        from: u32,
        /// Where it stops.
        to: u32,
    },
    /// Takes a sign out of the ground and onto the truck.
    Remove {
        /// The type, in upper case.
        sign: char,
        /// Where the truck is.
        at: u32,
    },
    /// Puts a sign from the truck into the ground.
    Install {
        /// The type, in upper case.
        sign: char,
        /// Where the truck is.
        at: u32,
    },
}

/// An iterator over the steps of an optimal route.
///
/// The truck works from left to right. On a detour it only removes on the way out, and installs
/// on the way back. The whole plan takes four bytes an item, shared with the instance.
#[derive(Clone, Debug)]
pub struct Route {
    pub(super) road: Arc<Vec<Item>>,
    stock: Stock,
    /// The items that the truck has yet to reach.
    ahead: Range<usize>,
    /// The items of the detour that it is driving back over.
    behind: Range<usize>,
    detour_start: usize,
    at: u32,
    /// The item that it has just driven to.
    arrived: Option<Item>,
}

impl Route {
    pub(super) fn new(instance: &Instance) -> Self {
        Self {
            road: Arc::clone(&instance.road),
            stock: Stock::new(instance),
            ahead: 0..instance.road.len(),
            behind: 0..0,
            detour_start: 0,
            at: 0,
            arrived: None,
        }
    }

    fn settled(&self, index: usize) -> bool {
        self.road
            .get(index + 1)
            .is_some_and(|&next| self.road[index].settles(next))
    }

    #[inline(always)]
    fn next_item(&mut self) -> Option<Item> {
        while let Some(index) = self.behind.next_back() {
            if !self.road[index].is_standing() && !self.settled(index) {
                return Some(self.road[index]);
            }
        }
        loop {
            let index = self.ahead.next()?;
            if self.settled(index) {
                self.ahead.next();
                continue;
            }
            let item = self.road[index];
            let was_short = self.stock.any_short();
            self.stock.pass(item);
            let is_short = self.stock.any_short();
            if is_short && !was_short {
                self.detour_start = index;
            } else if was_short && !is_short {
                self.behind = self.detour_start..index;
            }
            if item.is_standing() || !is_short {
                return Some(item);
            }
        }
    }
}

impl Iterator for Route {
    type Item = Step;

    #[inline(always)]
    fn next(&mut self) -> Option<Step> {
        let item = match self.arrived.take() {
            None => self.next_item(),
            arrived => arrived,
        };
        let to = item.map_or(ROAD, Item::position);
        if to != self.at {
            self.arrived = item;
            let from = self.at;
            self.at = to;
            return Some(Step::Move { from, to });
        }
        let sign = item?.sign();
        if item?.is_standing() {
            Some(Step::Remove { sign, at: to })
        } else {
            Some(Step::Install { sign, at: to })
        }
    }
}
