//! One run of a program on one instance, and its verdict.

use super::process::{Limits, ProcessOutput, Program, Runner};
use crate::judge::JudgeVerdict;
use crate::message::{CommandError, CrashKind, RunFailure};
use crate::problem::Instance;
use crate::verdict::Comparison;

#[derive(Clone)]
pub(super) struct Run {
    /// The instance's N.
    pub signs: usize,
    pub answer: u32,
    /// Why it failed, if it did.
    pub failure: Option<RunFailure>,
    /// The number that it printed, if it ran to its end and printed one.
    pub number: Option<i64>,
    pub output: ProcessOutput,
}

impl Run {
    pub fn new(
        runner: &mut Runner,
        program: &Program,
        limits: Limits,
        instance: &Instance,
    ) -> Result<Self, CommandError> {
        let output = runner.execute(program, limits, &instance.to_string())?;
        Ok(Self::judge(output, limits, instance))
    }

    pub fn judge(output: ProcessOutput, limits: Limits, instance: &Instance) -> Self {
        let answer = instance.solve().cost();
        let comparison = Comparison::of(&output.stdout, answer);
        let (failure, number) = match (output.failure(limits), comparison) {
            (Some(RunFailure::Exit(code)), Comparison::Right) => {
                (Some(RunFailure::ExitAfterRightAnswer(code)), None)
            }
            (Some(failure), _) => (Some(failure), None),
            (None, Comparison::Right) => (None, Some(answer.into())),
            (None, Comparison::Wrong(number)) => (Some(RunFailure::WrongNumber), Some(number)),
            (None, Comparison::Unreadable(fault)) => (Some(RunFailure::Output(fault)), None),
        };
        Self {
            signs: instance.signs(),
            answer,
            failure,
            number,
            output,
        }
    }

    pub fn verdict(&self) -> JudgeVerdict {
        use RunFailure::*;
        match self.failure {
            None => JudgeVerdict::Accepted,
            Some(WrongNumber) => JudgeVerdict::WrongAnswer,
            Some(Output(_) | TooMuchOutput) => JudgeVerdict::PresentationError,
            Some(OverTime { .. } | Asleep) => JudgeVerdict::TimeLimitExceeded,
            Some(OverMemory { .. }) => JudgeVerdict::MemoryLimitExceeded,
            Some(
                Exit(_)
                | ExitAfterRightAnswer(_)
                | Signal { .. }
                | Exception { .. }
                | TooManyThreads(_),
            ) => JudgeVerdict::RuntimeError,
        }
    }

    /// Whether a smaller case would help to explain its failure: a wrong answer or a crash.
    pub fn is_shrinkable(&self) -> bool {
        use RunFailure::*;
        matches!(
            self.failure,
            Some(WrongNumber | Exit(_) | Signal { .. } | Exception { .. })
        )
    }

    pub fn is_memory_crash(&self) -> bool {
        self.failure.and_then(RunFailure::crash_kind) == Some(CrashKind::Memory)
    }

    /// Whether it ran to its end within the limits, whatever it printed.
    pub fn has_finished(&self) -> bool {
        matches!(
            self.failure,
            None | Some(RunFailure::WrongNumber | RunFailure::Output(_))
        )
    }
}

/// Two different right answers prove it too, for a read that the system did not show.
pub(super) fn reads_input(runs: &[&Run]) -> bool {
    let mut accepted = runs.iter().filter(|run| run.failure.is_none());
    let first = accepted.next().map(|run| run.answer);
    accepted.any(|run| Some(run.answer) != first)
        || runs.iter().any(|run| run.output.has_read_input)
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::grade::process::{ExitReason, Usage};
    use crate::problem::SAMPLE;

    const LIMITS: Limits = Limits::OF_TOOLS;

    fn run(stdout: &str, exit: ExitReason, time: Duration, memory: usize) -> Run {
        let output = ProcessOutput {
            exit,
            usage: Usage { time, memory },
            has_read_input: false,
            stdout: stdout.into(),
            stderr: Vec::new(),
            files: Vec::new(),
        };
        Run::judge(output, LIMITS, &SAMPLE.parse().unwrap())
    }

    #[test]
    fn a_run_may_use_all_of_a_limit_and_its_output_counts_only_if_it_ends_well() {
        use ExitReason::*;
        use JudgeVerdict::*;
        let (time, memory, right) = (LIMITS.time, LIMITS.memory, "40035600");
        let over = time + Duration::from_millis(1);
        for (run, verdict, is_shrinkable) in [
            (run(right, Exit(0), time, memory), Accepted, false),
            (run(right, Exit(0), over, memory), TimeLimitExceeded, false),
            (
                run(right, Exit(0), time, memory + 1),
                MemoryLimitExceeded,
                false,
            ),
            (run(right, Asleep, time, memory), TimeLimitExceeded, false),
            (
                run(right, TooMuchOutput, time, memory),
                PresentationError,
                false,
            ),
            (run(right, Exit(1), time, memory), RuntimeError, false),
            (run("", Exit(1), time, memory), RuntimeError, true),
            (run("1", Exit(0), time, memory), WrongAnswer, true),
            (run("1 2", Exit(0), time, memory), PresentationError, false),
        ] {
            assert!(
                run.verdict() == verdict && run.is_shrinkable() == is_shrinkable,
                "{verdict}"
            );
            assert!(!run.is_memory_crash());
        }
    }

    #[test]
    fn two_different_right_answers_show_that_the_input_was_read() {
        let right = run("40035600", ExitReason::Exit(0), Duration::ZERO, 0);
        let other = Run {
            answer: 1,
            ..right.clone()
        };
        let wrong = Run {
            failure: Some(RunFailure::WrongNumber),
            ..other.clone()
        };
        assert!(reads_input(&[&right, &other]));
        assert!(!reads_input(&[&right, &right, &wrong]));
    }
}
