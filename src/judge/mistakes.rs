//! What each known wrong solution prints. That gives the hints, and measures the suite's strength.

use std::cell::OnceCell;

use crate::message::Mistake;
use crate::problem::{Detour, Instance, Item, ROAD};

/// The most mistakes that a hint names.
pub(super) const MAX_NAMED: usize = 3;

const LENGTH: i64 = ROAD as i64;

/// The mistakes that print `cost`, the likeliest first. If too many do, the number tells nothing.
pub(super) fn giving(instance: &Instance, cost: i64) -> Vec<Mistake> {
    let model = MistakeModel::of(instance);
    let gives_it = |&mistake: &Mistake| {
        model
            .costs(mistake)
            .iter()
            .any(|&wrong| prints(wrong, cost))
    };
    let fitting: Vec<Mistake> = Mistake::ALL.iter().copied().filter(gives_it).collect();
    if fitting.len() > MAX_NAMED {
        return Vec::new();
    }
    fitting
}

/// Whether a program that computes `cost` prints that, with or without overflowing an `int`.
pub(super) fn prints(cost: i64, printed: i64) -> bool {
    cost == printed || i64::from(cost as i32) == printed
}

type Balances = [i32; Item::KINDS];

/// The parts of the right solution. Each mistake changes one of them.
pub(super) struct MistakeModel<'a> {
    instance: &'a Instance,
    road: &'a [Item],
    spares: Balances,
    operations: i64,
    /// The metres on which some type is short.
    short: i64,
    detours: OnceCell<Vec<Detour>>,
}

impl<'a> MistakeModel<'a> {
    pub fn of(instance: &'a Instance) -> Self {
        let solution = instance.solve();
        Self {
            instance,
            road: instance.road(),
            spares: instance.spares().map(|count| count as i32),
            operations: solution.operations().into(),
            short: (i64::from(solution.distance()) - LENGTH) / 2,
            detours: OnceCell::new(),
        }
    }

    pub fn least_cost(&self) -> i64 {
        self.with_short(self.short)
    }

    /// What a mistake prints, once for each usual way of making it.
    pub fn costs(&self, mistake: Mistake) -> Vec<i64> {
        use Mistake::*;
        let items = self.road.len() as i64;
        let back = 2 * self.short;
        match mistake {
            SparesIgnored => vec![self.with_spares([0; Item::KINDS])],
            InPlaceCharged => vec![
                self.with_operations(items),
                self.with_operations(items - self.in_place()),
            ],
            OverlapsCountedTwice => {
                vec![self.with_short(self.weighted(|balance| (balance < 0).into()))]
            }
            OneLongDetour => vec![self.with_short(self.first_shortage_to_last())],
            TakenAsSorted => self.taken_as_sorted(),
            EndLeftOut => self
                .last_stops()
                .map(|stop| self.with_distance(i64::from(stop) + back))
                .into(),
            NoDetours => vec![self.with_short(0)],
            DetourMiscounted => [1, 3]
                .map(|times| self.with_distance(LENGTH + times * self.short))
                .into(),
            DetourOneMetreTooLong => {
                vec![self.with_short(self.short + self.detours().len() as i64)]
            }
            TypesPooled => {
                let pooled = self.road.iter().map(pooled);
                vec![self.with_short(short_metres(
                    pooled,
                    [self.spares.iter().sum(); Item::KINDS],
                ))]
            }
            AnyPairLeftAlone => {
                let shared = count_pairs(self.road, |a, b| a.position() == b.position());
                vec![self.with_operations(items - 2 * shared)]
            }
            TripForEachSign => vec![self.with_short(self.weighted(|balance| (-balance).max(0)))],
            ShortAtZero => vec![self.with_spares(self.spares.map(|count| (count - 1).max(0)))],
            SparesByAlphabet => {
                let mut spares = [0; Item::KINDS];
                for (kind, &(_, count)) in (1..).zip(self.instance.types()) {
                    spares[kind] = count as i32;
                }
                vec![self.with_spares(spares)]
            }
            CasesSwapped => {
                let swapped = self.road.iter().map(in_other_role);
                vec![self.with_short(short_metres(swapped, self.spares))]
            }
            OneOperationASign => vec![self.with_operations(self.operations / 2)],
            OperationsLeftOut => vec![self.with_operations(0)],
            StartLeftOut => {
                let start = i64::from(self.road[0].position());
                vec![self.with_distance(LENGTH - start + back)]
            }
            WrongRoadLength => {
                let lengths = [LENGTH - 1, LENGTH + 1, 1000, 100_000, 0];
                lengths
                    .map(|length| self.with_distance(length + back))
                    .into()
            }
            CostsSwapped => vec![self.cost(LENGTH + back, self.operations)],
            FloatRounding => vec![self.least_cost() as f32 as i64],
        }
    }

    fn cost(&self, operations: i64, distance: i64) -> i64 {
        let costs = self.instance.costs();
        i64::from(costs.operation) * operations + i64::from(costs.metre) * distance
    }

    fn with_operations(&self, operations: i64) -> i64 {
        self.cost(operations, LENGTH + 2 * self.short)
    }

    fn with_distance(&self, distance: i64) -> i64 {
        self.cost(self.operations, distance)
    }

    fn with_short(&self, short: i64) -> i64 {
        self.with_distance(LENGTH + 2 * short)
    }

    fn with_spares(&self, spares: Balances) -> i64 {
        self.with_short(short_metres(self.road.iter().copied(), spares))
    }

    fn in_place(&self) -> i64 {
        (self.road.len() as i64 - self.operations) / 2
    }

    /// The sum of `weight(balance)` over every metre and every type.
    fn weighted(&self, weight: impl Fn(i32) -> i32) -> i64 {
        sweep(self.road.iter().copied(), self.spares, weight, |total| {
            total
        })
    }

    fn detours(&self) -> &[Detour] {
        self.detours.get_or_init(|| self.instance.detours())
    }

    fn first_shortage_to_last(&self) -> i64 {
        match (self.detours().first(), self.detours().last()) {
            (Some(first), Some(last)) => (last.to - first.from).into(),
            _ => 0,
        }
    }

    /// Where a truck may be left: at the last item, at the furthest work, or at the last work.
    fn last_stops(&self) -> [u32; 3] {
        let last_item = self.road[self.road.len() - 1].position();
        let mut stops = self.road.chunk_by(|a, b| a.settles(*b));
        let furthest = stops
            .rfind(|stop| stop.len() == 1)
            .map_or(0, |stop| stop[0].position());
        match self.detours().last() {
            Some(detour) if detour.to == furthest => [last_item, furthest, detour.from],
            _ => [last_item, furthest, furthest],
        }
    }

    /// Three ways to find a sign in place: as neighbours, as neighbours in one order, or anywhere.
    fn taken_as_sorted(&self) -> Vec<i64> {
        let listed = self.instance.items();
        let mut found = [self.in_place(); 3];
        if !listed.is_sorted_by_key(|item| item.position()) {
            found[0] = count_pairs(listed, Item::settles);
            found[1] = count_pairs(listed, |a, b| a.settles(b) & b.is_standing());
        }
        let distance = LENGTH + 2 * short_metres(listed.iter().copied(), self.spares);
        found
            .map(|pairs| self.cost(listed.len() as i64 - 2 * pairs, distance))
            .into()
    }
}

/// The same position and role, with the one type that all are taken for.
fn pooled(item: &Item) -> Item {
    Item::in_slot(item.slot(), 0)
}

/// Standing if it is wanted, and wanted if it stands.
fn in_other_role(item: &Item) -> Item {
    Item::in_slot(item.slot() ^ 1, item.kind() as u8)
}

fn count_pairs(items: &[Item], is_pair: impl Fn(Item, Item) -> bool) -> i64 {
    let neighbours = items.iter().zip(&items[1..]);
    let count: u32 = neighbours.map(|(&a, &b)| u32::from(is_pair(a, b))).sum();
    count.into()
}

fn short_metres(items: impl Iterator<Item = Item>, spares: Balances) -> i64 {
    sweep(
        items,
        spares,
        |balance| (balance < 0).into(),
        |types_short| (types_short > 0).into(),
    )
}

/// Adds up `length × rate(total)` for each gap between items, where `total` is the sum of
/// `weight(balance)` over the types. `weight` must be zero for a balance of zero or more.
fn sweep(
    items: impl Iterator<Item = Item>,
    mut balances: Balances,
    weight: impl Fn(i32) -> i32,
    rate: impl Fn(i32) -> i32,
) -> i64 {
    let mut sum = 0;
    let mut total = 0;
    let mut at = 0;
    for item in items {
        let next = i64::from(item.position());
        sum += i64::from(rate(total)) * (next - at);
        at = next;
        let before = balances[item.kind()];
        let after = before + item.gain();
        balances[item.kind()] = after;
        total += weight(after) - weight(before);
    }
    sum
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::problem::Step;
    use crate::problem::testing::{instances, seeded};

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn the_running_totals_are_those_counted_afresh(instance in instances(12, 3)) {
            let model = MistakeModel::of(&instance);
            let mut balances = model.spares;
            let mut missing_metres = 0;
            for pair in model.road.windows(2) {
                balances[pair[0].kind()] += pair[0].gain();
                let missing: i32 = balances.iter().map(|balance| (-balance).max(0)).sum();
                missing_metres += i64::from(missing) * i64::from(pair[1].position() - pair[0].position());
            }
            prop_assert_eq!(model.costs(Mistake::TripForEachSign), [model.with_short(missing_metres)]);
            prop_assert_eq!(model.with_spares(model.spares), i64::from(instance.solve().cost()));

            let mut work = vec![0];
            for step in instance.solve().route() {
                if let Step::Remove { at, .. } | Step::Install { at, .. } = step {
                    work.push(at);
                }
            }
            let [_, furthest, last] = model.last_stops();
            prop_assert_eq!([Some(&furthest), Some(&last)], [work.iter().max(), work.last()]);
        }
    }
}
