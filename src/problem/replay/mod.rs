//! Drives any route by the rules of the statement. It knows nothing of shortages or detours.

mod ground;

use ground::Ground;

use super::{Costs, Instance, Item, ROAD, Step};

/// A sign of some type, in upper case, at some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sign {
    pub at: u32,
    pub letter: char,
}

/// Why a route does not do the job. It displays as a sentence that gives no answer away.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RouteError(pub(crate) RouteFailure);

impl RouteError {
    /// The step at fault, counted from 1. It is `None` if all are legal, and the job is unfinished.
    pub fn step(&self) -> Option<usize> {
        match self.0 {
            RouteFailure::Illegal { step, .. } => Some(step),
            RouteFailure::Unfinished(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RouteFailure {
    /// The step, counted from 1, cannot be taken.
    Illegal { step: usize, reason: Illegal },
    /// Every step is legal, but this is left undone.
    Unfinished(Vec<Undone>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Illegal {
    StartsOffRoad,
    DrivesOffRoad,
    Elsewhere {
        truck: u32,
        step: u32,
    },
    NotASign(char),
    /// The cost so far would not fit in 64 bits.
    TooCostly,
    NotStanding(Sign),
    NotCarried(char),
    AlreadyStanding(Sign),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Undone {
    NotInstalled { first: Sign, more: usize },
    NotRemoved { first: Sign, more: usize },
    StopsShort { at: u32 },
}

impl Instance {
    /// The cost of any route that is legal and finishes the job, whether or not it is the cheapest.
    ///
    /// # Errors
    /// The first step that cannot be taken, or else the work that is left undone. A step is illegal
    /// if its position is off the road, or if its sign is not an upper-case letter from A to Z.
    pub fn replay(&self, steps: impl IntoIterator<Item = Step>) -> Result<u64, RouteError> {
        let mut truck = Truck::new(self);
        for (step, taken) in (1..).zip(steps) {
            let illegal = |reason| RouteError(RouteFailure::Illegal { step, reason });
            truck.take(taken).map_err(illegal)?;
        }
        let cost = truck.cost;
        match truck.undone(self) {
            undone if undone.is_empty() => Ok(cost),
            undone => Err(RouteError(RouteFailure::Unfinished(undone))),
        }
    }
}

impl Sign {
    /// Any other character would be taken for the letter that shares its low bits.
    fn new(at: u32, letter: char) -> Result<Self, Illegal> {
        if !letter.is_ascii_uppercase() {
            return Err(Illegal::NotASign(letter));
        }
        Ok(Self { at, letter })
    }
}

struct Truck {
    at: u32,
    load: [u32; Item::KINDS],
    ground: Ground,
    prices: Costs,
    cost: u64,
}

impl Truck {
    fn new(instance: &Instance) -> Self {
        Self {
            at: 0,
            load: instance.spares(),
            ground: Ground::new(instance.items()),
            prices: instance.costs(),
            cost: 0,
        }
    }

    fn pay(&mut self, price: u32) -> Result<(), Illegal> {
        self.cost = self
            .cost
            .checked_add(price.into())
            .ok_or(Illegal::TooCostly)?;
        Ok(())
    }

    #[inline]
    fn take(&mut self, step: Step) -> Result<(), Illegal> {
        let (Step::Move { from: at, .. } | Step::Remove { at, .. } | Step::Install { at, .. }) =
            step;
        if at > ROAD {
            return Err(Illegal::StartsOffRoad);
        }
        if at != self.at {
            return Err(Illegal::Elsewhere {
                truck: self.at,
                step: at,
            });
        }
        match step {
            Step::Move { to, .. } => self.drive(to),
            Step::Remove { sign, .. } => self.remove(Sign::new(at, sign)?),
            Step::Install { sign, .. } => self.install(Sign::new(at, sign)?),
        }
    }

    fn drive(&mut self, to: u32) -> Result<(), Illegal> {
        if to > ROAD {
            return Err(Illegal::DrivesOffRoad);
        }
        let metres = self.at.abs_diff(to);
        self.at = to;
        self.pay(self.prices.metre * metres)
    }

    fn remove(&mut self, sign: Sign) -> Result<(), Illegal> {
        if !self.ground.has(sign) {
            return Err(Illegal::NotStanding(sign));
        }
        self.ground.toggle(sign);
        self.load[Item::kind_of(sign.letter)] += 1;
        self.pay(self.prices.operation)
    }

    fn install(&mut self, sign: Sign) -> Result<(), Illegal> {
        let load = &mut self.load[Item::kind_of(sign.letter)];
        if *load == 0 {
            return Err(Illegal::NotCarried(sign.letter));
        }
        if self.ground.has(sign) {
            return Err(Illegal::AlreadyStanding(sign));
        }
        self.ground.toggle(sign);
        *load -= 1;
        self.pay(self.prices.operation)
    }

    fn undone(self, instance: &Instance) -> Vec<Undone> {
        let is_wanted = |sign: &Sign| {
            let item = Item::new(sign.at, sign.letter as u8);
            instance.road().binary_search(&item).is_ok()
        };
        let differences = self.ground.differences(instance.items());
        let (absent, extra): (Vec<Sign>, Vec<Sign>) = differences.into_iter().partition(is_wanted);
        let mut undone = Vec::new();
        if let [first, ref more @ ..] = absent[..] {
            undone.push(Undone::NotInstalled {
                first,
                more: more.len(),
            });
        }
        if let [first, ref more @ ..] = extra[..] {
            undone.push(Undone::NotRemoved {
                first,
                more: more.len(),
            });
        }
        if self.at != ROAD {
            undone.push(Undone::StopsShort { at: self.at });
        }
        undone
    }
}

#[cfg(test)]
mod tests;
