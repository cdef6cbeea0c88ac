//! The statement's five subtasks.

use super::Instance;

pub(crate) struct Subtask {
    pub id: u8,
    pub points: u32,
    pub condition: &'static str,
    holds: fn(&Instance) -> bool,
}

pub(crate) const SUBTASKS: [Subtask; 5] = [
    Subtask {
        id: 1,
        points: 7,
        condition: "N spares of every type",
        holds: |instance| {
            instance
                .types()
                .iter()
                .all(|&(_, spares)| spares as usize == instance.signs())
        },
    },
    Subtask {
        id: 2,
        points: 22,
        condition: "the only type is A",
        holds: |instance| matches!(instance.types(), [('A', _)]),
    },
    Subtask {
        id: 3,
        points: 20,
        condition: "N is at most 1000",
        holds: |instance| instance.signs() <= 1000,
    },
    Subtask {
        id: 4,
        points: 21,
        condition: "positions never decrease",
        holds: |instance| instance.items().is_sorted_by_key(|item| item.position()),
    },
    Subtask {
        id: 5,
        points: 30,
        condition: "no further condition",
        holds: |_| true,
    },
];

impl Instance {
    /// The numbers of the subtasks whose conditions the instance meets, in order.
    pub fn subtasks(&self) -> Vec<u8> {
        SUBTASKS
            .iter()
            .filter(|subtask| (subtask.holds)(self))
            .map(|subtask| subtask.id)
            .collect()
    }
}
