//! Drives any route by the rules of the statement. It knows nothing of shortages or detours.

use std::collections::{BTreeSet, HashMap};

use super::{Instance, ROAD, Step};

/// Why a route does not do the job.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The step, counted from 1, cannot be taken.
    Illegal { step: usize, reason: String },
    /// Every step is legal, but this is left undone.
    Unfinished(String),
}

/// The cost of a route that is legal and finishes the job.
pub(crate) fn replay(
    instance: &Instance,
    steps: impl IntoIterator<Item = Step>,
) -> Result<u64, Failure> {
    let signs = |standing: bool| -> BTreeSet<(u32, char)> {
        let items = instance
            .items()
            .iter()
            .filter(|item| item.is_standing() == standing);
        items.map(|item| (item.position(), item.sign())).collect()
    };
    let mut truck = Truck {
        at: 0,
        load: instance.types().iter().copied().collect(),
        ground: signs(true),
    };
    let mut cost = 0;
    for (index, step) in steps.into_iter().enumerate() {
        truck.take(step).map_err(|reason| Failure::Illegal {
            step: index + 1,
            reason,
        })?;
        cost += match step {
            Step::Move { from, to } => {
                u64::from(instance.metre_cost()) * u64::from(from.abs_diff(to))
            }
            _ => u64::from(instance.operation_cost()),
        };
    }
    let wanted = signs(false);
    let mut undone = Vec::new();
    for (mut left, state) in [
        (wanted.difference(&truck.ground), "is not installed"),
        (truck.ground.difference(&wanted), "is not removed"),
    ] {
        if let Some((at, sign)) = left.next() {
            undone.push(match left.count() {
                0 => format!("sign {sign} at {at} {state}"),
                more => format!("sign {sign} at {at} {state} (and {more} more)"),
            });
        }
    }
    if truck.at != ROAD {
        undone.push(format!(
            "the truck stops at {}, short of the end of the road",
            truck.at
        ));
    }
    if undone.is_empty() {
        Ok(cost)
    } else {
        Err(Failure::Unfinished(undone.join("; ")))
    }
}

struct Truck {
    at: u32,
    load: HashMap<char, u32>,
    ground: BTreeSet<(u32, char)>,
}

impl Truck {
    fn take(&mut self, step: Step) -> Result<(), String> {
        let (Step::Move { from: at, .. } | Step::Remove { at, .. } | Step::Install { at, .. }) =
            step;
        if at > ROAD {
            return Err("its position is off the road".to_owned());
        }
        if at != self.at {
            return Err(format!("the truck is at {}, not at {at}", self.at));
        }
        match step {
            Step::Move { to, .. } if to > ROAD => return Err("it drives off the road".to_owned()),
            Step::Move { to, .. } => self.at = to,
            Step::Remove { sign, .. } => {
                if !self.ground.remove(&(at, sign)) {
                    return Err(format!("no sign {sign} stands at {at}"));
                }
                *self.load.entry(sign).or_default() += 1;
            }
            Step::Install { sign, .. } => {
                let load = self.load.entry(sign).or_default();
                *load = load
                    .checked_sub(1)
                    .ok_or_else(|| format!("the truck carries no sign {sign}"))?;
                if !self.ground.insert((at, sign)) {
                    return Err(format!("a sign {sign} already stands at {at}"));
                }
            }
        }
        Ok(())
    }
}
