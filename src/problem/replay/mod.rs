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
    let work = u64::from(instance.operation_cost()) * truck.operations;
    let driving = u64::from(instance.metre_cost()) * truck.metres;
    let undone = truck.undone(instance);
    if !undone.is_empty() {
        return Err(Failure::Unfinished(undone));
    }
    Ok(work + driving)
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
        let ground = Ground::new(instance.items());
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
        if !self.ground.has(sign) {
            return Err(Illegal::NotStanding(sign));
        }
        self.ground.toggle(sign);
        self.load[Item::kind_of(sign.letter)] += 1;
        self.operations += 1;
        Ok(())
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
        self.operations += 1;
        Ok(())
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
