//! Judges one output, one route, or both, against an instance.

use serde::Serialize;
use utoipa::ToSchema;

use super::{JudgeVerdict, mistakes};
use crate::message::{Finding, Hint, Language, Message, Mistake};
use crate::problem::Instance;
use crate::read::submission::Attempt;
use crate::read::written_route::WrittenRoute;
use crate::verdict::Comparison;

/// Only `verdict`, `message` and `step` are safe to show during a contest.
#[derive(Debug, Serialize, ToSchema)]
#[schema(examples(json!({"verdict": "accepted", "message": "The cost is right.", "expected": 40035600})))]
pub(crate) struct Judgement {
    pub verdict: JudgeVerdict,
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
    /// For a coach: the likely causes of this wrong number, and a route's excess.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub hint: Option<String>,
    /// Stable names for the mistakes in the hint.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(value_type = Vec<String>, required = false)]
    pub mistakes: Vec<Mistake>,
}

/// Everything given must be right.
pub(crate) fn check(attempt: Attempt, language: Language) -> Judgement {
    let mut checker = Checker {
        instance: &attempt.instance,
        least: attempt.instance.solve().cost(),
        mistakes: Vec::new(),
        step: None,
        excess: None,
    };
    let mut findings = Vec::new();
    if let Some(output) = attempt.output {
        findings
            .push(output.map_or_else(Finding::OutputUnreadable, |it| checker.judge_output(&it)));
    }
    if let Some(route) = attempt.route {
        findings.push(route.map_or_else(Finding::RouteUnreadable, |it| checker.judge_route(it)));
    }

    let sentences: Vec<String> = findings
        .iter()
        .map(|finding| finding.text(language))
        .collect();
    let mut hints = Hint::of(&checker.mistakes, Hint::LikelyMistake);
    hints.extend(checker.excess.map(Hint::Excess));
    let first_failure = findings
        .iter()
        .map(verdict)
        .find(|&verdict| verdict != JudgeVerdict::Accepted);
    Judgement {
        verdict: first_failure.unwrap_or(JudgeVerdict::Accepted),
        message: sentences.join(" "),
        expected: checker.least,
        step: checker.step,
        excess: checker.excess,
        hint: Hint::join(&hints, language),
        mistakes: checker.mistakes,
    }
}

fn verdict(finding: &Finding) -> JudgeVerdict {
    use Finding::*;
    match finding {
        CostRight | RouteRight => JudgeVerdict::Accepted,
        Output(_) | OutputUnreadable(_) | RouteUnreadable(_) => JudgeVerdict::PresentationError,
        CostWrong | RouteFails(_) | RouteTooLong | RouteCostMisstated => JudgeVerdict::WrongAnswer,
    }
}

/// An instance, and the fields of the judgement that are filled in while checking.
struct Checker<'a> {
    instance: &'a Instance,
    least: u32,
    mistakes: Vec<Mistake>,
    step: Option<usize>,
    excess: Option<u64>,
}

impl Checker<'_> {
    fn judge_output(&mut self, output: &[u8]) -> Finding {
        match Comparison::of(output, self.least) {
            Comparison::Right => Finding::CostRight,
            Comparison::Wrong(cost) => {
                self.mistakes = mistakes::giving(self.instance, cost);
                Finding::CostWrong
            }
            Comparison::Unreadable(fault) => Finding::Output(fault),
        }
    }

    fn judge_route(&mut self, route: WrittenRoute) -> Finding {
        let is_misstated = route
            .cost
            .is_some_and(|stated| stated != i64::from(self.least));
        match self.instance.replay(route.steps) {
            Err(error) => {
                self.step = error.step();
                Finding::RouteFails(error)
            }
            // The contestant knows the route's cost, so the excess would give the answer away.
            Ok(cost) if cost != u64::from(self.least) => {
                self.excess = Some(cost.abs_diff(self.least.into()));
                Finding::RouteTooLong
            }
            Ok(_) if is_misstated => Finding::RouteCostMisstated,
            Ok(_) => Finding::RouteRight,
        }
    }
}
