use std::time::Duration;

use super::*;
use crate::grade::process::{ExitReason, ProcessOutput, Usage};
use crate::problem::{Instance, SAMPLE};

const LIMITS: Limits = Limits {
    time: Duration::from_secs(2),
    memory: 512 << 20,
    ..Limits::OF_TOOLS
};
const OURS: &str = "def vial(K, C, tipo, cuantos, pos, queHay):";

fn output(stdout: &str) -> ProcessOutput {
    ProcessOutput {
        exit: ExitReason::Exit(0),
        usage: Usage::default(),
        has_read_input: true,
        stdout: stdout.into(),
        stderr: Vec::new(),
        files: Vec::new(),
    }
}

fn on_the_sample(output: ProcessOutput) -> Run {
    Run::judge(output, LIMITS, &Instance::parse(SAMPLE.as_bytes()).unwrap())
}

/// A source whose second line defines a function of this name.
struct File(Source, Outline);

impl File {
    fn defining(name: &str, parameters: usize) -> Self {
        let source = Source {
            interpreter: None,
            path: "a.py".into(),
            bytes: format!("# x\ndef {name}(a,\n    b): f()\n").into(),
        };
        let outline = Outline {
            has_main: false,
            has_function: name == "vial",
            definitions: vec![Definition {
                name: name.into(),
                parameters,
                line: 2,
            }],
        };
        Self(source, outline)
    }

    fn facts(&self, form: Form, symptom: Option<Symptom>) -> SourceFacts<'_> {
        SourceFacts {
            source: &self.0,
            outline: &self.1,
            form,
            symptom,
            signature: OURS,
        }
    }
}

fn line(name: &str) -> SourceLine {
    let text = format!("def {name}(a, b)");
    SourceLine { number: 2, text }
}

fn causes(form: Form, runs: &[Run], change: impl FnOnce(&mut Evidence)) -> Vec<Note> {
    let file = File::defining("vial", 6);
    let mut evidence = Evidence {
        facts: Some(file.facts(form, None)),
        runs: runs.iter().collect(),
        opens_a_file: false,
        limits: LIMITS,
        overflowed_stack: None,
    };
    change(&mut evidence);
    of_runs(&evidence)
}

fn of_program(runs: &[Run]) -> Vec<Note> {
    causes(Form::WholeProgram, runs, |_| {})
}

#[test]
fn a_missing_entry_point_is_shown_with_the_students_nearest_line() {
    let beside = |name| Note::OtherSignature {
        ours: OURS,
        theirs: line(name),
    };
    let neither = || Note::NoMainOrFunction;
    for (name, parameters, expected) in [
        ("vial", 6, vec![beside("vial")]),
        ("Vial", 2, vec![neither(), beside("Vial")]),
        ("solve", 6, vec![neither(), beside("solve")]),
        ("helper", 1, vec![neither(), Note::Signature(OURS)]),
        (
            "main",
            0,
            vec![neither(), Note::MainNeverRuns(line("main"))],
        ),
        ("Main", 1, vec![neither(), Note::MisspeltMain(line("Main"))]),
    ] {
        let file = File::defining(name, parameters);
        let facts = file.facts(Form::Function, Some(Symptom::NoEntryPoint));
        assert_eq!(of_build(&facts, LIMITS), expected);
        assert_eq!(of_build(&file.facts(Form::Function, None), LIMITS), []);
    }
}

#[test]
fn files_are_blamed_only_if_one_was_opened_or_written() {
    let unread = [on_the_sample(ProcessOutput {
        has_read_input: false,
        ..output("")
    })];
    assert_eq!(of_program(&unread), [Note::UseStandardStreams]);
    let opened = causes(Form::WholeProgram, &unread, |it| it.opens_a_file = true);
    assert_eq!(opened, [Note::OpensAFile]);

    let leaving = |text: &str| {
        of_program(&[on_the_sample(ProcessOutput {
            files: vec![("out".into(), text.into())],
            ..output("")
        })])
    };
    assert_eq!(leaving("7\n"), [Note::AnswerInAFile("out".into())]);
    assert_eq!(leaving("a log"), []);
}

#[test]
fn only_a_function_is_told_not_to_print() {
    for (printed, expected) in [
        ("40035600\n0\n", vec![Note::PrintsInPlaceOfReturning]),
        ("400356000\n", vec![Note::PrintsInPlaceOfReturning]),
        ("40035600None\n", vec![Note::PrintsInPlaceOfReturning]),
        ("debug\n40035600\n", vec![Note::PrintsBesides]),
        ("4003560040035600\n", vec![Note::PrintsBesides]),
        ("140035600\n", vec![]),
        ("40035600.0\n", vec![]),
    ] {
        let runs = [on_the_sample(output(printed))];
        assert_eq!(causes(Form::Function, &runs, |_| {}), expected, "{printed}");
        assert_eq!(of_program(&runs), []);
    }
}

#[test]
fn the_exit_status_is_the_only_fault_if_every_answer_was_right() {
    let exiting = |printed| {
        on_the_sample(ProcessOutput {
            exit: ExitReason::Exit(1),
            ..output(printed)
        })
    };
    assert_eq!(
        of_program(&[exiting("40035600")]),
        [Note::OnlyTheExitStatus]
    );
    assert_eq!(of_program(&[exiting("40035600"), exiting("7")]), []);
    assert_eq!(of_program(&[on_the_sample(output("40035600"))]), []);
}

#[test]
fn a_loop_is_suspected_only_on_a_tiny_test() {
    let mut slow = output("");
    slow.usage.time = 2 * LIMITS.time;
    let mut runs = [on_the_sample(slow)];
    assert_eq!(of_program(&runs), [Note::EndlessLoop { signs: 7 }]);
    runs[0].signs = 1000;
    assert_eq!(of_program(&runs), []);
}

#[cfg(unix)]
#[test]
fn a_crash_alone_names_no_cause() {
    let runs = [on_the_sample(ProcessOutput {
        exit: ExitReason::Crash(nix::libc::SIGSEGV),
        has_read_input: false,
        ..output("")
    })];
    assert_eq!(of_program(&runs), []);
    let warned = causes(Form::WholeProgram, &runs, |it| {
        it.facts.as_mut().unwrap().symptom = Some(Symptom::ArrayTooLarge);
    });
    assert_eq!(warned, [Note::ArrayTooLarge { mebibytes: 512 }]);
}
