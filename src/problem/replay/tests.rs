//! Holds the replay to a plain model of the rules.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::problem::testing::{instances, seeded, signs};

/// The signs on the truck and in the ground, each one by itself.
#[derive(Clone)]
struct Model {
    at: u32,
    load: Vec<char>,
    ground: BTreeSet<(u32, char)>,
    cost: u64,
}

impl Model {
    fn new(instance: &Instance) -> Self {
        let types = instance.types().iter();
        let spares = types.flat_map(|&(sign, spares)| vec![sign; spares as usize]);
        Self {
            at: 0,
            load: spares.collect(),
            ground: signs(instance, true),
            cost: 0,
        }
    }

    /// `None` if the step is illegal.
    fn after(&self, step: Step, instance: &Instance) -> Option<Self> {
        let mut next = self.clone();
        let price = match step {
            Step::Move { from, to } if from == self.at && to <= ROAD => {
                next.at = to;
                instance.metre_cost() * from.abs_diff(to)
            }
            Step::Remove { sign, at } if at == self.at => {
                next.ground.take(&(at, sign))?;
                next.load.push(sign);
                instance.operation_cost()
            }
            Step::Install { sign, at } if at == self.at => {
                next.load
                    .remove(self.load.iter().position(|&it| it == sign)?);
                next.ground.insert((at, sign)).then_some(())?;
                instance.operation_cost()
            }
            _ => return None,
        };
        next.cost += u64::from(price);
        Some(next)
    }

    /// Steps that are worth trying here, legal or not.
    fn choices(&self, instance: &Instance) -> Vec<Step> {
        let at = self.at;
        let stops = instance.items().iter().map(|item| item.position());
        let stops = stops.chain([0, at, ROAD, ROAD + 1]);
        let mut steps = Vec::from_iter(stops.map(|to| Step::Move { from: at, to }));
        steps.push(Step::Move {
            from: at + 1,
            to: at,
        });
        for &(sign, _) in instance.types() {
            for at in [at, at, at, at + 1] {
                steps.extend([Step::Remove { sign, at }, Step::Install { sign, at }]);
            }
        }
        steps
    }

    /// Steps that finish the job from here, at no least cost.
    fn finish(&self, instance: &Instance) -> Vec<Step> {
        let removals = self
            .ground
            .iter()
            .map(|&(at, sign)| (at, Step::Remove { sign, at }));
        let wanted = signs(instance, false).into_iter();
        let installations = wanted.map(|(at, sign)| (at, Step::Install { sign, at }));
        let mut steps = Vec::new();
        let mut from = self.at;
        for (to, work) in removals.chain(installations) {
            steps.extend([Step::Move { from, to }, work]);
            from = to;
        }
        steps.push(Step::Move { from, to: ROAD });
        steps
    }
}

/// The cost, or the step at fault, or `None` for a job that is unfinished.
fn by_the_model(instance: &Instance, steps: &[Step]) -> Result<u64, Option<usize>> {
    let mut model = Model::new(instance);
    for (number, &step) in (1..).zip(steps) {
        model = model.after(step, instance).ok_or(Some(number))?;
    }
    let is_done = model.at == ROAD && model.ground == signs(instance, false);
    is_done.then_some(model.cost).ok_or(None)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn it_agrees_with_the_model_on_the_cost_or_on_the_step_at_fault(
        instance in instances(3, 2),
        picks in vec((any::<Index>(), prop::bool::weighted(0.03)), 0..40),
        left_out in prop_oneof![Just(0), 1..4usize],
    ) {
        let mut model = Model::new(&instance);
        let mut steps = Vec::new();
        for (pick, may_be_illegal) in picks {
            let mut choices = model.choices(&instance);
            choices.retain(|&step| may_be_illegal || model.after(step, &instance).is_some());
            let step = *pick.get(&choices);
            model = model.after(step, &instance).unwrap_or(model);
            steps.push(step);
        }
        steps.extend(model.finish(&instance));
        steps.truncate(steps.len() - left_out);
        let replayed = instance.replay(steps.iter().copied()).map_err(|error| error.step());
        prop_assert_eq!(replayed, by_the_model(&instance, &steps));
    }
}

#[test]
fn a_cost_never_wraps_around() {
    let mut truck = Truck::new(&Instance::new(1, 500, "A", &[0], &[1, 1], "Aa").unwrap());
    truck.cost = u64::MAX - 500;
    assert_eq!(truck.take(Step::Move { from: 0, to: 1 }), Ok(()));
    assert_eq!(
        truck.take(Step::Move { from: 1, to: 0 }),
        Err(Illegal::TooCostly)
    );
}
