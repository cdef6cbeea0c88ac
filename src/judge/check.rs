//! Judges one output, one route, or both, against an instance.

use serde::Serialize;
use utoipa::ToSchema;

use super::{Verdict, mistakes, read_output};
use crate::format::read_route;
use crate::problem::Instance;
use crate::problem::replay::{Failure, replay};

/// Only `verdict`, `message` and `step` are safe to show during a contest.
#[derive(Debug, Serialize, ToSchema)]
#[schema(examples(json!({"verdict": "accepted", "message": "The cost is right.", "expected": 40035600})))]
pub(crate) struct Judgement {
    pub verdict: Verdict,
    /// The reason, for the contestant. It never gives away the answer.
    pub message: String,
    /// The least cost.
    pub expected: u32,
    /// The first illegal step of the route, counted from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub step: Option<usize>,
    /// How much more a legal route costs than the least.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub excess: Option<u64>,
    /// For a coach: the known mistakes that give exactly this wrong number, and a route's excess.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub hint: Option<String>,
    /// Stable names for the mistakes in the hint.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub mistakes: Vec<&'static str>,
}

/// Everything given must be right. The caller gives at least one of the two.
pub(crate) fn check(instance: &Instance, output: Option<&[u8]>, route: Option<&[u8]>) -> Judgement {
    let mut judgement = Judgement {
        verdict: Verdict::Accepted,
        message: String::new(),
        expected: instance.solve().cost(),
        step: None,
        excess: None,
        hint: None,
        mistakes: Vec::new(),
    };
    if let Some(output) = output {
        judgement.judge_output(instance, output);
    }
    if let Some(route) = route {
        judgement.judge_route(instance, route);
    }
    judgement
}

fn append(text: &mut String, sentence: &str) {
    *text += if text.is_empty() { "" } else { " " };
    *text += sentence;
}

impl Judgement {
    /// Adds a finding. The first that is not an acceptance decides the verdict.
    fn find(&mut self, verdict: Verdict, sentence: &str) {
        if self.verdict == Verdict::Accepted {
            self.verdict = verdict;
        }
        append(&mut self.message, sentence);
    }

    fn judge_output(&mut self, instance: &Instance, output: &[u8]) {
        match read_output(output) {
            Ok(cost) if cost == i64::from(self.expected) => {
                self.find(Verdict::Accepted, "The cost is right.")
            }
            Ok(cost) => {
                self.find(Verdict::WrongAnswer, "That is not the least cost.");
                self.explain(instance, cost);
            }
            Err(reason) => self.find(Verdict::PresentationError, reason),
        }
    }

    fn judge_route(&mut self, instance: &Instance, route: &[u8]) {
        let route = match read_route(route) {
            Ok(route) => route,
            Err(fault) => {
                return self.find(
                    Verdict::PresentationError,
                    &format!("The route is unreadable: {fault}."),
                );
            }
        };
        let least = u64::from(self.expected);
        let flaw = match replay(instance, route.steps) {
            Err(Failure::Illegal { step, reason }) => {
                self.step = Some(step);
                format!("Step {step} of the route is illegal: {reason}.")
            }
            Err(Failure::Unfinished(undone)) => format!("The route leaves work undone: {undone}."),
            // The contestant knows the route's cost, so the excess would give the answer away.
            Ok(cost) if cost != least => {
                let excess = cost.abs_diff(least);
                self.excess = Some(excess);
                append(
                    self.hint.get_or_insert_default(),
                    &format!("The route costs {excess} more than the least."),
                );
                "The route is legal but too long: a cheaper one exists.".to_owned()
            }
            Ok(_)
                if route
                    .cost
                    .is_some_and(|claimed| claimed != i64::from(self.expected)) =>
            {
                "The cost written with the route is not what its steps add up to.".to_owned()
            }
            Ok(_) => {
                return self.find(Verdict::Accepted, "The route is legal and none is cheaper.");
            }
        };
        self.find(Verdict::WrongAnswer, &flaw);
    }

    fn explain(&mut self, instance: &Instance, cost: i64) {
        for mistake in mistakes::giving(instance, cost).take(3) {
            let lead = if self.mistakes.is_empty() {
                "This is the number you get when"
            } else {
                "Or when"
            };
            append(
                self.hint.get_or_insert_default(),
                &format!("{lead} {}.", mistake.hint),
            );
            self.mistakes.push(mistake.id);
        }
    }
}
