//! A solution as text or JSON, written a chunk at a time.

use std::fmt;
use std::io::{self, Write};

use serde::Serialize;
use utoipa::ToSchema;

use crate::problem::{Instance, Route, Solution, Step};

/// The size at which a chunk is handed over.
pub(crate) const CHUNK: usize = 64 << 10;

/// The least cost of an instance.
#[derive(Serialize, ToSchema)]
#[schema(as = Solution, examples(json!({"cost": 40035600, "distance": 1000788, "operations": 12})))]
pub(crate) struct Summary {
    /// K × operations + C × distance.
    cost: u32,
    /// The metres driven.
    distance: u32,
    /// The number of removals and installations.
    operations: u32,
    /// Only with `details=true`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    details: Option<Details>,
    /// Only with `route=true`: the steps of an optimal route.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    route: Option<Vec<StepJson>>,
}

/// One thing that the truck does. Positions are in metres, and a sign is its type's upper-case letter.
// A twin of `Step`, so that the library's interface does not promise the traits of other crates.
#[derive(Serialize, ToSchema)]
#[serde(tag = "action", rename_all = "lowercase")]
#[schema(as = Step)]
enum StepJson {
    Move { from: u32, to: u32 },
    Remove { sign: char, at: u32 },
    Install { sign: char, at: u32 },
}

impl From<Step> for StepJson {
    fn from(step: Step) -> Self {
        match step {
            Step::Move { from, to } => Self::Move { from, to },
            Step::Remove { sign, at } => Self::Remove { sign, at },
            Step::Install { sign, at } => Self::Install { sign, at },
        }
    }
}

/// Facts about the instance that explain its cost.
#[derive(Serialize, ToSchema)]
pub(crate) struct Details {
    /// The cost of one operation.
    #[serde(rename = "K")]
    k: u32,
    /// The cost of one metre.
    #[serde(rename = "C")]
    c: u32,
    /// The number of signs.
    #[serde(rename = "N")]
    n: usize,
    /// The number of stretches that are driven three times.
    detours: usize,
    /// The subtasks whose conditions the instance meets.
    #[schema(value_type = Vec<u32>)]
    subtasks: Vec<u8>,
}

impl Details {
    pub fn of(instance: &Instance) -> Self {
        let (k, c, n) = (
            instance.operation_cost(),
            instance.metre_cost(),
            instance.signs(),
        );
        Self {
            k,
            c,
            n,
            detours: instance.detours().len(),
            subtasks: instance.subtasks(),
        }
    }
}

/// The statement's notation, such as `Desplazarse de 0 a 10900`.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Move { from, to } => write!(f, "Desplazarse de {from} a {to}"),
            Self::Remove { sign, .. } => write!(f, "Remover un cartel {sign}"),
            Self::Install { sign, .. } => write!(f, "Colocar un cartel {sign}"),
        }
    }
}

/// The bytes of a reply: a head, and then the steps of a route, rendered as they are taken.
pub(crate) struct Chunks {
    head: Vec<u8>,
    route: Option<Route>,
    json: bool,
    steps_written: usize,
}

impl Chunks {
    /// Bytes that are ready.
    pub fn whole(head: impl Into<Vec<u8>>) -> Self {
        Self {
            head: head.into(),
            route: None,
            json: false,
            steps_written: 0,
        }
    }

    pub fn text(solution: &Solution, with_route: bool) -> Self {
        Self {
            route: with_route.then(|| solution.route()),
            ..Self::whole(format!("{}\n", solution.cost()))
        }
    }

    pub fn json(solution: &Solution, with_route: bool, details: Option<Details>) -> Self {
        let (cost, distance, operations) =
            (solution.cost(), solution.distance(), solution.operations());
        let summary = Summary {
            cost,
            distance,
            operations,
            details,
            route: with_route.then(Vec::new),
        };
        let mut head = json_line(&summary);
        if with_route {
            head.truncate(head.len() - JSON_END.len());
        }
        Self {
            route: with_route.then(|| solution.route()),
            json: true,
            ..Self::whole(head)
        }
    }

    pub fn is_finished(&self) -> bool {
        self.head.is_empty() && self.route.is_none()
    }

    /// The bytes that the unwritten steps keep alive.
    pub fn footprint(&self) -> usize {
        self.route.as_ref().map_or(0, Route::footprint)
    }

    fn write_step(&mut self, step: Step, out: &mut Vec<u8>) -> io::Result<()> {
        self.steps_written += 1;
        if !self.json {
            return writeln!(out, "{}. {step}", self.steps_written);
        }
        if self.steps_written > 1 {
            out.push(b',');
        }
        Ok(serde_json::to_writer(out, &StepJson::from(step))?)
    }
}

const JSON_END: &[u8] = b"]}\n";

impl Iterator for Chunks {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut chunk = std::mem::take(&mut self.head);
        while let Some(route) = self.route.as_mut().filter(|_| chunk.len() < CHUNK - 100) {
            match route.next() {
                Some(step) => self
                    .write_step(step, &mut chunk)
                    .expect("writing to memory cannot fail"),
                None => {
                    chunk.extend(if self.json { JSON_END } else { b"" });
                    self.route = None;
                }
            }
        }
        Some(chunk).filter(|chunk| !chunk.is_empty())
    }
}

/// One of our own types as compact JSON, with a final newline.
pub(crate) fn json_line(value: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(value).expect("our types have only string keys");
    line.push(b'\n');
    line
}
