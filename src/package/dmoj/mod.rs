//! DMOJ. A subtask is a batch that names its files, and only C and C++ can have a grader.

use std::io;

use serde_json::Value;

use super::model::{MEBIBYTES, NAME, SECONDS};
use super::{Files, Form, HEADER, Kit, Problem, kit};
use crate::problem::SUBTASKS;

pub(super) fn package<'a>(problem: &'a Problem, service: Option<&str>) -> io::Result<Files<'a>> {
    let mut files = Files::default();
    for case in &problem.cases {
        files.text(format!("tests/{}.in", case.name), &case.files.input);
        files.text(format!("tests/{}.out", case.name), &case.files.answer);
    }
    // DMOJ marks mathematics with tildes.
    files.text("statement.md", problem.form.markdown().replace('$', "~"));

    let mut init = format!(
        "\
# DMOJ takes the limits from the problem's page on the site: enter these there.
time_limit: {SECONDS}  # seconds
memory_limit: {}  # KiB
",
        MEBIBYTES << 10
    );
    let mut languages = problem.form.languages();
    if problem.form == Form::Function {
        languages = &[Kit::Cpp];
        files.text("grader.cpp", Kit::Cpp.grader());
        files.text(format!("{NAME}.h"), HEADER);
        init += &format!("signature_grader: {{entry: grader.cpp, header: {NAME}.h}}\n");
    }
    files.folder("kits", kit::zips(problem.form, languages)?);
    if let Some(url) = service {
        files.text("checker.py", include_str!("checker.py"));
        // A JSON string is a YAML string too, whatever is in it.
        init += &format!(
            "checker:\n  name: checker.py\n  args:\n    url: {}\n",
            Value::from(url)
        );
        init += "    # token: the service's token, unless the judge has it in VIAL_TOKEN\n";
    }
    init += "test_cases:\n";
    for subtask in SUBTASKS {
        init += &format!("  - points: {}\n    batched:\n", subtask.points);
        for (_, case) in problem.cases_of(subtask.id) {
            init += &format!(
                "      - {{in: tests/{0}.in, out: tests/{0}.out}}\n",
                case.name
            );
        }
    }
    files.text("init.yml", init);
    Ok(files)
}
