//! Known wrong solutions. They give the hints, and they measure the strength of the suite.

use crate::problem::{Instance, Item, ROAD, Step};

pub(crate) struct Mistake {
    pub id: &'static str,
    /// Completes "This is the number you get when".
    pub hint: &'static str,
    /// What it prints, once for each usual way of making it.
    costs: fn(&Facts) -> Vec<i64>,
}

/// The mistakes that print `cost`, with or without overflowing an `int`, the likeliest first.
pub(super) fn giving(instance: &Instance, cost: i64) -> impl Iterator<Item = &'static Mistake> {
    let facts = Facts::of(instance);
    let matches = move |wrong: i64| wrong == cost || i64::from(wrong as i32) == cost;
    MISTAKES
        .iter()
        .filter(move |mistake| (mistake.costs)(&facts).into_iter().any(matches))
}

#[cfg(test)]
impl Mistake {
    pub fn costs(&self, instance: &Instance) -> Vec<i64> {
        (self.costs)(&Facts::of(instance))
    }
}

const LENGTH: i64 = ROAD as i64;

pub(crate) const MISTAKES: &[Mistake] = &[
    Mistake {
        id: "spares_ignored",
        hint: "the spares that the truck starts with are ignored",
        costs: |f| vec![f.with_short(short_metres(f.road, [0; Item::KINDS], Item::kind))],
    },
    Mistake {
        id: "in_place_charged",
        hint: "signs that are already in place are charged for",
        costs: |f| {
            vec![
                f.with_operations(f.road.len() as i64),
                f.with_operations(f.operations + f.in_place()),
            ]
        },
    },
    Mistake {
        id: "overlaps_counted_twice",
        hint: "overlapping detours of different types are counted twice, where one trip back serves them all",
        costs: |f| {
            vec![f.with_short(
                f.weighted(|balances| balances.iter().filter(|&&b| b < 0).count() as i64),
            )]
        },
    },
    Mistake {
        id: "one_long_detour",
        hint: "one detour runs from the first shortage to the last, over stretches where nothing is short",
        costs: |f| {
            let detours = f.instance.detours();
            vec![
                f.with_short(
                    detours
                        .first()
                        .zip(detours.last())
                        .map_or(0, |(a, z)| (z.to - a.from).into()),
                ),
            ]
        },
    },
    Mistake {
        id: "taken_as_sorted",
        hint: "the items are taken as sorted by position, and they are not",
        costs: |f| {
            let listed = f.instance.items();
            let adjacent = listed.windows(2).filter(|pair| pair[0].settles(pair[1]));
            let wanted_first = adjacent.clone().filter(|pair| pair[1].is_standing());
            let short = short_metres(listed, f.spares, Item::kind);
            let in_place = [
                adjacent.count() as i64,
                wanted_first.count() as i64,
                f.in_place(),
            ];
            let ways = if listed.is_sorted_by_key(|item| item.position()) {
                [f.in_place(); 3]
            } else {
                in_place
            };
            ways.map(|pairs| f.cost(listed.len() as i64 - 2 * pairs, LENGTH + 2 * short))
                .into()
        },
    },
    Mistake {
        id: "end_left_out",
        hint: "the drive to the end of the road is left out",
        costs: |f| {
            let work = f.instance.solve().route().filter_map(|step| match step {
                Step::Remove { at, .. } | Step::Install { at, .. } => Some(at),
                Step::Move { .. } => None,
            });
            let (furthest, last) = work.fold((0, 0), |(furthest, _), at| (at.max(furthest), at));
            let stops = [f.road[f.road.len() - 1].position(), furthest, last];
            stops
                .map(|stop| f.with_distance(i64::from(stop) + 2 * f.short))
                .into()
        },
    },
    Mistake {
        id: "no_detours",
        hint: "the truck never turns back, as if it always had the sign that it needs",
        costs: |f| vec![f.with_short(0)],
    },
    Mistake {
        id: "detour_miscounted",
        hint: "a detour adds its length once or three times, where going back and returning adds it twice",
        costs: |f| {
            vec![
                f.with_distance(LENGTH + f.short),
                f.with_distance(LENGTH + 3 * f.short),
            ]
        },
    },
    Mistake {
        id: "types_pooled",
        hint: "all types share one stock, as if any sign could replace any other",
        costs: |f| {
            vec![f.with_short(short_metres(
                f.road,
                [f.spares.iter().sum(); Item::KINDS],
                |_| 0,
            ))]
        },
    },
    Mistake {
        id: "any_pair_left_alone",
        hint: "a standing sign and a wanted one at the same position cancel out, though their types differ",
        costs: |f| {
            let shared = f
                .road
                .windows(2)
                .filter(|pair| pair[0].position() == pair[1].position())
                .count();
            vec![f.with_operations((f.road.len() - 2 * shared) as i64)]
        },
    },
    Mistake {
        id: "trip_for_each_sign",
        hint: "each missing sign is fetched on a trip of its own",
        costs: |f| {
            vec![f.with_short(f.weighted(|balances| balances.iter().map(|&b| (-b).max(0)).sum()))]
        },
    },
    Mistake {
        id: "short_at_zero",
        hint: "the truck turns back for its last sign of a type, which it could have installed at once",
        costs: |f| {
            vec![f.with_short(short_metres(
                f.road,
                f.spares.map(|s| (s - 1).max(0)),
                Item::kind,
            ))]
        },
    },
    Mistake {
        id: "spares_by_alphabet",
        hint: "cuantos[i] is given to letter i of the alphabet, and not to the type tipo[i]",
        costs: |f| {
            let mut spares = [0; Item::KINDS];
            (1..)
                .zip(f.instance.types())
                .for_each(|(kind, &(_, count))| spares[kind] = count.into());
            vec![f.with_short(short_metres(f.road, spares, Item::kind))]
        },
    },
    Mistake {
        id: "cases_swapped",
        hint: "upper case is read as a standing sign and lower case as a wanted one",
        costs: |f| {
            let swapped: Vec<_> = f
                .road
                .iter()
                .map(|i| Item::new(i.position(), i.letter() as u8 ^ 0x20))
                .collect();
            vec![f.with_short(short_metres(&swapped, f.spares, Item::kind))]
        },
    },
    Mistake {
        id: "one_operation_a_sign",
        hint: "moving a sign is charged as one operation, and not as a removal and an installation",
        costs: |f| vec![f.with_operations(f.operations / 2)],
    },
    Mistake {
        id: "operations_left_out",
        hint: "the cost of removing and installing is left out",
        costs: |f| vec![f.with_operations(0)],
    },
    Mistake {
        id: "start_left_out",
        hint: "the drive from the start of the road to the first item is left out",
        costs: |f| vec![f.with_distance(LENGTH - i64::from(f.road[0].position()) + 2 * f.short)],
    },
    Mistake {
        id: "wrong_road_length",
        hint: "the road is not taken to be exactly 1,000,000 metres long",
        costs: |f| {
            [LENGTH - 1, LENGTH + 1, 1000, 100_000, 0]
                .map(|road| f.with_distance(road + 2 * f.short))
                .into()
        },
    },
    Mistake {
        id: "costs_swapped",
        hint: "K and C are swapped",
        costs: |f| vec![f.c * f.operations + f.k * (LENGTH + 2 * f.short)],
    },
    Mistake {
        id: "float_rounding",
        hint: "the cost is held in a float, which rounds it",
        costs: |f| vec![f.with_short(f.short) as f32 as i64],
    },
];

type Balances = [i64; Item::KINDS];

/// The right solution's parts, for a mistake to change one of.
struct Facts<'a> {
    instance: &'a Instance,
    road: &'a [Item],
    spares: Balances,
    k: i64,
    c: i64,
    operations: i64,
    short: i64,
}

impl<'a> Facts<'a> {
    fn of(instance: &'a Instance) -> Self {
        let (solution, mut spares) = (instance.solve(), [0; Item::KINDS]);
        instance
            .types()
            .iter()
            .for_each(|&(sign, count)| spares[Item::kind_of(sign)] = count.into());
        Self {
            instance,
            road: instance.road(),
            spares,
            k: instance.operation_cost().into(),
            c: instance.metre_cost().into(),
            operations: solution.operations().into(),
            short: (i64::from(solution.distance()) - LENGTH) / 2,
        }
    }

    fn cost(&self, operations: i64, distance: i64) -> i64 {
        self.k * operations + self.c * distance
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

    fn in_place(&self) -> i64 {
        (self.road.len() as i64 - self.operations) / 2
    }

    fn weighted(&self, weight: impl Fn(&Balances) -> i64) -> i64 {
        sweep(self.road, self.spares, Item::kind, weight)
    }
}

fn short_metres(items: &[Item], spares: Balances, kind: impl Fn(Item) -> usize) -> i64 {
    sweep(items, spares, kind, |balances| {
        (balances.iter().fold(0, |all, balance| all | balance) < 0).into()
    })
}

/// The sum, over the gaps between items, of each gap's signed length times the weight of its balances.
fn sweep(
    items: &[Item],
    mut balances: Balances,
    kind: impl Fn(Item) -> usize,
    weight: impl Fn(&Balances) -> i64,
) -> i64 {
    let gaps = items.windows(2).map(|pair| {
        balances[kind(pair[0])] += i64::from(pair[0].gain());
        weight(&balances) * (i64::from(pair[1].position()) - i64::from(pair[0].position()))
    });
    gaps.sum()
}
