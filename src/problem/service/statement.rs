//! The statement's sample and points.

/// The statement's sample, as grader text.
pub(crate) const SAMPLE: &str = include_str!("../sample.in");

pub(crate) struct Subtask {
    pub id: u8,
    pub points: u32,
}

/// [`Instance::subtasks`](crate::Instance::subtasks) has their conditions.
pub(crate) const SUBTASKS: [Subtask; 5] = [
    Subtask { id: 1, points: 7 },
    Subtask { id: 2, points: 22 },
    Subtask { id: 3, points: 20 },
    Subtask { id: 4, points: 21 },
    Subtask { id: 5, points: 30 },
];
