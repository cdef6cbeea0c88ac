//! Drives any route by the rules of the statement. It knows nothing of shortages or detours.

mod ground;

use ground::Ground;

use super::{Instance, Item, ROAD, Step};

/// A sign of some type, in upper case, at some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sign {
    pub at: u32,
    pub letter: char,
}

/// Why a route does not do the job.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The step, counted from 1, cannot be taken.
    Illegal { step: usize, reason: Illegal },
    /// Every step is legal, but this is left undone.
    Unfinished(Vec<Undone>),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Illegal {
    StartsOffRoad,
    DrivesOffRoad,
    Elsewhere { truck: u32, step: u32 },
    NotStanding(Sign),
    NotCarried(char),
    AlreadyStanding(Sign),
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Undone {
    NotInstalled { first: Sign, more: usize },
    NotRemoved { first: Sign, more: usize },
    StopsShort { at: u32 },
}

/// The cost of a route that is legal and finishes the job. The steps' signs are A to Z.
pub(crate) fn replay(
    instance: &Instance,
    steps: impl IntoIterator<Item = Step>,
) -> Result<u64, Failure> {
    let mut truck = Truck::new(instance);
    for (index, step) in steps.into_iter().enumerate() {
        if let Err(reason) = truck.take(step) {
            return Err(Failure::Illegal {
                step: index + 1,
                reason,
            });
        }
    }
    let undone = truck.undone(instance);
    if !undone.is_empty() {
        return Err(Failure::Unfinished(undone));
    }
    let work = u64::from(instance.operation_cost()) * truck.operations;
    Ok(work + u64::from(instance.metre_cost()) * truck.metres)
}

/// The signs of one role. They are gathered with no branch, as roles come in any order.
fn signs(instance: &Instance, is_chosen: impl Fn(Item) -> bool) -> impl Iterator<Item = Sign> {
    let mut chosen = vec![Item::default(); instance.signs() + 1];
    let mut count = 0;
    for &item in instance.items() {
        chosen[count] = item;
        count += usize::from(is_chosen(item));
    }
    let chosen = chosen.into_iter().take(count);
    chosen.map(|item| Sign {
        at: item.position(),
        letter: item.sign(),
    })
}

struct Truck {
    at: u32,
    load: [u32; Item::KINDS],
    ground: Ground,
    operations: u64,
    metres: u64,
}

impl Truck {
    fn new(instance: &Instance) -> Self {
        let mut ground = Ground::new();
        for sign in signs(instance, Item::is_standing) {
            ground.insert(sign);
        }
        Self {
            at: 0,
            load: instance.spares(),
            ground,
            operations: 0,
            metres: 0,
        }
    }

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
            Step::Remove { sign, .. } => self.remove(Sign { at, letter: sign }),
            Step::Install { sign, .. } => self.install(Sign { at, letter: sign }),
        }
    }

    fn drive(&mut self, to: u32) -> Result<(), Illegal> {
        if to > ROAD {
            return Err(Illegal::DrivesOffRoad);
        }
        self.metres += u64::from(self.at.abs_diff(to));
        self.at = to;
        Ok(())
    }

    fn remove(&mut self, sign: Sign) -> Result<(), Illegal> {
        if !self.ground.remove(sign) {
            return Err(Illegal::NotStanding(sign));
        }
        self.load[Item::kind_of(sign.letter)] += 1;
        self.operations += 1;
        Ok(())
    }

    fn install(&mut self, sign: Sign) -> Result<(), Illegal> {
        let load = &mut self.load[Item::kind_of(sign.letter)];
        if *load == 0 {
            return Err(Illegal::NotCarried(sign.letter));
        }
        if !self.ground.insert(sign) {
            return Err(Illegal::AlreadyStanding(sign));
        }
        *load -= 1;
        self.operations += 1;
        Ok(())
    }

    /// Takes the wanted signs out of the ground, to see which are absent and what else is there.
    fn undone(&mut self, instance: &Instance) -> Vec<Undone> {
        let mut absent = Vec::new();
        for sign in signs(instance, |item| !item.is_standing()) {
            if !self.ground.remove(sign) {
                absent.push(sign);
            }
        }
        let mut undone = Vec::new();
        if let Some(&first) = absent.iter().min() {
            undone.push(Undone::NotInstalled {
                first,
                more: absent.len() - 1,
            });
        }
        if let Some(first) = self.ground.first() {
            undone.push(Undone::NotRemoved {
                first,
                more: self.ground.count() - 1,
            });
        }
        if self.at != ROAD {
            undone.push(Undone::StopsShort { at: self.at });
        }
        undone
    }
}
