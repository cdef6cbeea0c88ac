//! The least cost, in one O(N) sweep along the road.

use super::{Instance, ROAD, Route, Stock, Violation};

/// The statement's function: the least cost of putting every sign where it belongs.
///
/// - `k` is the cost of each removal or installation, and `c` that of each metre.
/// - The truck starts with `cuantos[i]` spare signs of the type that is letter `i` of `tipo`.
/// - Letter `i` of `que_hay` is a sign at `pos[i]`: standing if lower case, wanted if upper case.
///
/// ```
/// // An A is wanted at 10, but the only one stands at 30: those 20 m are driven three times.
/// let cost = vial_judge::vial(9, 4, "A", &[0], &[10, 30], "Aa");
/// assert_eq!(cost, Ok(9 * 2 + 4 * (1_000_000 + 2 * 20)));
/// ```
///
/// # Errors
/// The first constraint of the statement that the arguments break.
pub fn vial(
    k: u32,
    c: u32,
    tipo: &str,
    cuantos: &[u32],
    pos: &[u32],
    que_hay: &str,
) -> Result<u32, Violation> {
    Ok(Instance::new(k, c, tipo, cuantos, pos, que_hay)?
        .solve()
        .cost())
}

/// The least cost of an instance, and a route that has it.
#[derive(Clone, Debug)]
pub struct Solution {
    cost: u32,
    distance: u32,
    operations: u32,
    route: Route,
}

impl Instance {
    /// Solves the instance in O(N).
    pub fn solve(&self) -> Solution {
        let mut stock = Stock::new(self);
        let mut metres_short = 0;
        let mut at = 0;
        for &item in self.road() {
            metres_short += u32::from(stock.any_short()) * (item.position() - at);
            at = item.position();
            stock.pass(item);
        }
        let neighbours = self.road().iter().zip(&self.road()[1..]);
        let settled: u32 = neighbours
            .map(|(item, &next)| u32::from(item.settles(next)))
            .sum();
        let operations = 2 * (self.signs() as u32 - settled);
        let distance = ROAD + 2 * metres_short;
        // The constraints keep this under 1.9 × 10⁹.
        let cost = self.costs.operation * operations + self.costs.metre * distance;
        Solution {
            cost,
            distance,
            operations,
            route: Route::new(self),
        }
    }
}

impl Solution {
    /// K × operations + C × distance.
    pub fn cost(&self) -> u32 {
        self.cost
    }

    /// The metres driven.
    pub fn distance(&self) -> u32 {
        self.distance
    }

    /// The number of removals and installations.
    pub fn operations(&self) -> u32 {
        self.operations
    }

    /// The steps of an optimal route, made as they are asked for.
    pub fn route(&self) -> Route {
        self.route.clone()
    }
}
