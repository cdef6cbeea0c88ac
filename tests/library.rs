//! The library's verdicts, through its public interface alone.

use vial_judge::{Instance, ReadError, RouteError, Step, Verdict};

fn instance() -> Instance {
    "9 4 1 1\nA 1\n10 A\n30 a\n".parse().unwrap()
}

fn drive(from: u32, to: u32) -> Step {
    Step::Move { from, to }
}

fn route(sign: char) -> Vec<Step> {
    vec![
        drive(0, 10),
        Step::Install { sign, at: 10 },
        drive(10, 30),
        Step::Remove { sign: 'A', at: 30 },
        drive(30, 1_000_000),
    ]
}

#[test]
fn an_output_gets_one_of_three_verdicts() {
    for (output, verdict) in [
        (&b"4000018"[..], Verdict::Accepted),
        (b"\xef\xbb\xbf 4000018\r\n", Verdict::Accepted),
        (b"4000019", Verdict::WrongAnswer),
        (b"18446744073713551634", Verdict::WrongAnswer),
        (b"", Verdict::PresentationError),
        (b"04000018", Verdict::PresentationError),
        (b"4000018 0", Verdict::PresentationError),
        (b"\xff", Verdict::PresentationError),
    ] {
        assert_eq!(instance().check_output(output), verdict, "{output:?}");
    }
}

#[test]
fn any_legal_route_has_its_cost_even_past_32_bits() {
    assert_eq!(instance().replay(route('A')), Ok(4_000_018));
    let laps = [drive(1_000_000, 0), drive(0, 1_000_000)].repeat(1000);
    assert_eq!(
        instance().replay([route('A'), laps].concat()),
        Ok(8_004_000_018)
    );
}

#[test]
fn a_step_that_no_reader_would_make_is_illegal_and_is_taken_for_no_other() {
    let at_fault = |steps: &[Step]| instance().replay(steps.to_vec()).unwrap_err().step();
    // The first four have the low bits of `A`.
    for sign in ['a', '!', 'Á', '\u{141}', '\0', '@', '[', char::MAX] {
        assert_eq!(at_fault(&route(sign)), Some(2), "{sign:?}");
        assert_eq!(
            at_fault(&[drive(0, 30), Step::Remove { sign, at: 30 }]),
            Some(2)
        );
    }
    for at in [1_000_001, (1 << 26) + 30, u32::MAX] {
        let sign = 'A';
        for step in [
            drive(30, at),
            drive(at, 0),
            Step::Remove { sign, at },
            Step::Install { sign, at },
        ] {
            assert_eq!(at_fault(&[drive(0, 30), step]), Some(2), "{step:?}");
        }
    }
}

#[test]
fn an_unfinished_route_has_no_step_at_fault_and_is_a_standard_error() {
    let error: RouteError = instance().replay([]).unwrap_err();
    assert_eq!(error.step(), None);
    let error: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(error.to_string().contains("sign A at 10 is not installed"));
}

#[test]
fn a_read_error_advises_neither_a_query_nor_a_flag() {
    for key in ["route", "format"] {
        let error: ReadError = format!(r#"{{"{key}": true}}"#)
            .parse::<Instance>()
            .unwrap_err();
        let expected = format!("/{key}: unknown key `{key}`: it is not part of an instance");
        assert_eq!((error.code(), error.to_string()), ("unknown_key", expected));
    }
}
